/* Turns the saved data in RESULTS/data into figures, the two reports and the table of verdicts. */
#include "cli/closing.h"
#include "experiments/console/progress.h"
#include "experiments/console/verdicts.h"
#include "experiments/studies/lessons.h"
#include "formats/text.h"
#include "report/gnuplot.h"
#include "report/pages.h"
#include <string.h>

extern const char eg_proved_list[]; /* theorems/formal/proved.txt, whose lines start with ids */

static bool is_proved(const char *id)
{
    char *start = eg_format("\n%s ", id);
    const bool listed = strstr(eg_proved_list, start) != NULL;
    flint_free(start);
    return listed;
}

typedef struct {
    char *data, *figures; /* folders */
    bool can_draw;
    json_t *claims, *lessons, *quantities;
    eg_error error;
} workshop;

static eg_status read_samples(sample_table *table, workshop *w, const char *name)
{
    *table = (sample_table){0};
    char *path = eg_format("%s/%s.csv", w->data, name), *text = NULL;
    eg_status status = eg_text_read(&text, path, &w->error);
    if (status == EG_OK)
        status = samples_parse(table, text, path, &w->error);
    flint_free(text);
    flint_free(path);
    return status;
}

/* Saves the figure, draws it in every format, and gives the SVG and the caption to its owner. */
static eg_status draw(json_t *owner, workshop *w, figure *f, const char *caption)
{
    const char *name = eg_json_get_text(owner, "id");
    const bool empty = figure_is_empty(f);
    eg_status status = empty ? EG_OK : figure_save(f, w->figures, name, &w->error);
    figure_clear(f);
    if (!empty)
        eg_json_set(owner, "caption", json_string(caption));
    eg_progress(&cli_listener, "drawing %s", name);
    for (int format = 0; format < GNUPLOT_FORMATS && status == EG_OK && w->can_draw && !empty;
         format++) {
        eg_output picture;
        status = gnuplot_run(eg_output_open(&picture), w->figures, name, (gnuplot_format)format,
                             &w->error);
        if (status == EG_OK && format == GNUPLOT_SVG)
            eg_json_set(owner, "svg", eg_json_text(eg_output_text(&picture)));
        if (status == EG_OK)
            status = eg_output_save(&picture, w->figures, name,
                                    gnuplot_ending((gnuplot_format)format), &w->error);
        eg_output_discard(&picture);
    }
    return status;
}

static eg_status add_claim(workshop *w, const eg_claim *claim)
{
    char *path = eg_format("%s/%s.json", w->data, claim->id);
    json_t *summary = NULL;
    eg_status status = eg_json_read(&summary, path, "claim", &w->error);
    flint_free(path);
    if (status == EG_IO_ERROR && eg_is_beyond_paper(claim)) { /* an earlier release had fewer */
        eg_warn(&cli_listener, "%s has no data of %s", w->data, claim->id);
        return EG_OK;
    }
    if (status != EG_OK)
        return eg_fail(&w->error, status, "%s; make reproduce writes it", w->error.message);
    eg_json_set(summary, "proved", json_boolean(is_proved(claim->id)));
    json_array_append_new(w->claims, summary);
    sample_table table;
    status = read_samples(&table, w, claim->id);
    if (status == EG_OK) {
        figure f = {0};
        eg_claim_draw(&f, claim, &table);
        cli_note_headline(w->quantities, claim->id, &table);
        status = draw(summary, w, &f, claim->caption);
    }
    samples_clear(&table);
    return status;
}

static eg_status add_lessons(workshop *w)
{
    sample_table table;
    eg_status status = read_samples(&table, w, "illustrations");
    for (int i = 0; i < lesson_count && status == EG_OK; i++) {
        json_t *owner = json_pack("{s:s, s:s}", "id", lessons[i].name, "title", lessons[i].title);
        json_array_append_new(w->lessons, owner);
        figure f = {0};
        lessons[i].build(&f, &table);
        status = draw(owner, w, &f, lessons[i].caption);
    }
    samples_clear(&table);
    return status;
}

/* What is committed holds nothing that depends on the machine, such as its libraries' versions. */
static void write_summary(FILE *stream, const report *r)
{
    json_t *document = eg_json_document("summary"), *claims = json_array();
    for (size_t i = 0; i < json_array_size(r->claims); i++) {
        const json_t *claim = json_array_get(r->claims, i);
        json_t *rows = eg_summary_check_table(claim);
        json_array_remove(rows, 0);
        json_array_append_new(
            claims, json_pack("{s:s, s:s, s:I, s:s, s:o}", "id", eg_json_get_text(claim, "id"),
                              "verdict", eg_json_get_text(claim, "verdict"), "instances",
                              (json_int_t)json_array_size(json_object_get(claim, "instances")),
                              "command", eg_json_get_text(claim, "command"), "checks", rows));
    }
    eg_json_set(document, "endgame", json_string(EG_VERSION));
    eg_json_set(document, "seed",
                json_integer(eg_json_get_integer(json_array_get(r->claims, 0), "seed")));
    eg_json_set(document, "check_columns",
                json_pack("[ssss]", "check", "measured", "predicted", "verdict"));
    eg_json_set(document, "claims", claims);
    eg_json_print(stream, document);
    json_decref(document);
}

static eg_status write_pages(workshop *w, const char *folder)
{
    static const struct {
        const char *name;
        void (*write)(FILE *page, const report *r);
    } pages[] = {{"README.md", report_markdown},
                 {"report.html", report_html},
                 {"summary.json", write_summary}};
    const report r = {
        "Tsuchiya and Tanabe (1990), reproduced",
        "Each claim is checked on exact instances from seven families, with k = n, k "
        "= n + 1, k ≥ 3n and m = k + 1, and the table shows the instance that came "
        "closest to failing. The rows after lemma-a.1 go beyond the paper. A claim that is marked "
        "as proved also has a proof that Coq accepts, for every n, m and k.",
        w->claims, w->lessons};
    eg_status status = EG_OK;
    for (long i = 0; i < EG_COUNT(pages) && status == EG_OK; i++) {
        eg_output page;
        pages[i].write(eg_output_open(&page), &r);
        status = eg_output_save(&page, folder, pages[i].name, "", &w->error);
        eg_output_discard(&page);
    }
    return status;
}

int main(int argc, char **argv)
{
    cli_start();
    const cli_operands operands = cli_parse(
        &(cli_syntax){
            "report", "[RESULTS]",
            "Draws the figures and writes the reports from RESULTS/data (default results).", NULL,
            0, 1},
        argc, argv);
    const char *folder = operands.count > 0 ? operands.words[0] : "results";
    workshop w = {eg_format("%s/data", folder),
                  eg_format("%s/figures", folder),
                  gnuplot_is_installed(),
                  json_array(),
                  json_array(),
                  json_array(),
                  {""}};
    eg_status status = EG_OK;
    for (int i = 0; i < eg_claim_count && status == EG_OK; i++)
        status = add_claim(&w, eg_claims[i]);
    if (status == EG_OK)
        status = add_lessons(&w);
    if (status == EG_OK)
        status = write_pages(&w, folder);
    cli_progress_clear();
    if (status == EG_OK) {
        cli_print_closing(w.claims, w.quantities);
        if (!w.can_draw)
            puts(GNUPLOT_MISSING " and run make plots");
        printf("Open %s/report.html, or read %s/README.md.\n", folder, folder);
    }
    const cli_exit outcome =
        status == EG_OK ? cli_exit_of(eg_summary_worst(w.claims)) : cli_report(status, &w.error);
    json_decref(w.claims);
    json_decref(w.lessons);
    json_decref(w.quantities);
    flint_free(w.data);
    flint_free(w.figures);
    return cli_finish(outcome);
}
