#include "experiments/sweep/atlas.h"

#include "experiments/console/progress.h"
#include "report/gnuplot.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *key, *heading;
    atlas_stage stage;
} columns[] = {{"lp", "LP", ATLAS_INSPECT},
               {"n", "n", ATLAS_INSPECT},
               {"m", "m", ATLAS_INSPECT},
               {"k", "k", ATLAS_INSPECT},
               {"k_minus_n", "k − n", ATLAS_INSPECT},
               {"face_dim", "face", ATLAS_INSPECT},
               {"vertex_k_minus_n", "k − n at the vertex", ATLAS_RUN},
               {"convergence", "Iri–Imai", ATLAS_RUN},
               {"order", "order", ATLAS_RUN},
               {"rho0_m_minus_k", "ρ₀·(m − k)", ATLAS_RUN},
               {"verdicts", "claims", ATLAS_CHECK},
               {"note", "note", ATLAS_INSPECT},
               {"quadratic_ratio", "ε⁺/ε²", ATLAS_CHECK},
               {"rho0_m_minus_k_minus_dec", "ρ₀·(m − k − dec)", ATLAS_CHECK},
               {"one_minus_cosine", "1 − cos", ATLAS_CHECK},
               {"last_turn", "last turn", ATLAS_PATH},
               {"curvature", "curvature", ATLAS_PATH}};

static void write_row(FILE *page, FILE *table, const json_t *entry)
{
    fprintf(table, "%d", EG_FORMAT_VERSION);
    for (long i = 0; i < EG_COUNT(columns); i++) {
        const json_t *value = json_object_get(entry, columns[i].key);
        fputs("| ", page);
        fputc(',', table);
        if (json_is_integer(value)) {
            fprintf(page, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
            fprintf(table, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        } else if (json_is_string(value)) {
            for (const char *c = json_string_value(value); *c != '\0'; c++)
                fprintf(page, "%s%c", strchr("\\|<>[]*_`&", *c) != NULL ? "\\" : "",
                        *c == '\n' ? ' ' : *c);
            eg_csv_text(table, json_string_value(value));
        } else if (atlas_entry_lacks(entry, columns[i].stage)) {
            fputs("not run", page);
        }
        fputc(' ', page);
    }
    fputs("|\n", page);
    fputc('\n', table);
}

static void write_opening(FILE *page, const json_t *entries)
{
    long solved = 0, faces = 0, degenerate = 0, runs = 0, quadratic = 0, checked = 0, passed = 0;
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        const long face = eg_json_get_integer(entry, "face_dim");
        solved += json_object_get(entry, "n") != NULL;
        faces += face > 0;
        degenerate += eg_json_get_integer(entry, "k_minus_n") + face > 0;
        runs += json_object_get(entry, "convergence") != NULL;
        quadratic += strcmp(eg_json_get_text(entry, "convergence"), "quadratic") == 0;
        const char *verdicts = eg_json_get_text(entry, "verdicts");
        const bool any = strtol(verdicts, NULL, 10) > 0, others = strchr(verdicts, ';') != NULL;
        checked += any || others;
        passed += any && !others;
    }
    fprintf(page,
            "# An atlas of degeneracy\n\n"
            "`make netlib` wrote this from LPs of the Netlib collection (netlib.org/lp/data), "
            "which are not part of this\nproject. Of %zu LPs, %ld were solved exactly. The optimum "
            "is not unique on %ld, and on %ld more rows are\ntight than it needs. Iri and Imai's "
            "method was run on %ld, and is called quadratic on %ld. The claims were\nchecked on "
            "%ld, and all that apply pass on %ld.\n\n",
            json_array_size(entries), solved, faces, degenerate, runs, quadratic, checked, passed);
    fputs("![Degeneracy and the observed order](figures/atlas.svg)\n\n"
          "The run goes to 1e-100, after `--tie-break` has picked a vertex of any face, and "
          "ρ₀·(m − k) is at its\nlast iterate. The claims are those of `check --applicable`, and "
          "sparse algebra [leaves out three](../docs/verdicts.md#large-problems).\nThey give the "
          "three columns after the note, each at its worst deciding sample:\n\n"
          "- **ε⁺/ε²** at the end of a run to 1e-1000, and how far the step is off its predicted "
          "leading term, relatively.\n  The method is Iri and Imai's if the optimum is unique, and "
          "else negative centering at an optimal vertex.\n"
          "- **ρ₀·(m − k − dec)** at the end of a ray. Its limit is −1, and dec is 0 at a vertex.\n"
          "- **1 − cos** of the angle between affine scaling's last iterates and z\\*.\n\n"
          "The gap at the last turn, over 1 + |optimum|, and the curvature are those of "
          "[the central path](../docs/path.md).\n\n",
          page);
}

static eg_status draw(const json_t *entries, const char *folder, eg_error *error)
{
    figure f = {.heading = eg_format("%zu LPs", json_array_size(entries))};
    for (int orders = 0; orders <= 1; orders++) {
        figure_panel *panel = orders ? figure_add_panel(&f, "the order of Iri–Imai",
                                                        "1 + k − n at the vertex", "observed order")
                                     : figure_add_panel(&f, "how degenerate real LPs are", "n",
                                                        "1 + tight rows beyond the need");
        panel->x_log = true;
        panel->y_log = !orders;
        panel->settings = orders ? "set yrange [1:2.5]; set xrange [-0.2:*]"
                                 : "set xrange [*:*]; set yrange [-0.2:*]";
        for (int on_face = 0; on_face <= 1; on_face++) {
            figure_curve *curve =
                figure_add_curve(panel, FIGURE_POINTS, 1 + on_face, "%s",
                                 on_face ? "an optimal face" : "a unique optimum");
            for (size_t i = 0; i < json_array_size(entries); i++) {
                const json_t *entry = json_array_get(entries, i);
                const long face = eg_json_get_integer(entry, "face_dim");
                if ((face > 0) == on_face && !orders)
                    figure_add_point(
                        curve, log10((double)eg_json_get_integer(entry, "n")),
                        log10((double)(1 + eg_json_get_integer(entry, "k_minus_n") + face)));
                else if ((face > 0) == on_face && json_object_get(entry, "order") != NULL)
                    figure_add_point(
                        curve, log10((double)(1 + eg_json_get_integer(entry, "vertex_k_minus_n"))),
                        strtod(eg_json_get_text(entry, "order"), NULL));
            }
        }
    }
    char *figures = eg_format("%s/figures", folder), *path = eg_format("%s/atlas.svg", figures);
    eg_status status = figure_save(&f, figures, "atlas", error);
    if (status == EG_OK && !figure_is_empty(&f) && gnuplot_is_installed_or_warn(&cli_listener))
        status = gnuplot_draw_file(&f, (gnuplot_target){path, false}, error);
    flint_free(figures);
    flint_free(path);
    figure_clear(&f);
    return status;
}

eg_status atlas_write(const json_t *entries, const char *folder, eg_error *error)
{
    eg_output page, table;
    write_opening(eg_output_open(&page), entries);
    fputs("format_version", eg_output_open(&table));
    for (long i = 0; i < EG_COUNT(columns); i++) {
        fprintf(page.stream, "| %s ", columns[i].heading);
        fprintf(table.stream, ",%s", columns[i].key);
    }
    fputs("|\n", page.stream);
    for (long i = 0; i < EG_COUNT(columns); i++)
        fputs("| --- ", page.stream);
    fputs("|\n", page.stream);
    fputc('\n', table.stream);
    for (size_t i = 0; i < json_array_size(entries); i++)
        write_row(page.stream, table.stream, json_array_get(entries, i));
    eg_status status = eg_output_save(&page, folder, "atlas", ".md", error);
    if (status == EG_OK)
        status = eg_output_save(&table, folder, "atlas", ".csv", error);
    eg_output_discard(&page);
    eg_output_discard(&table);
    return status == EG_OK ? draw(entries, folder, error) : status;
}
