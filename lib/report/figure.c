#include "report/figure.h"

#include "base/array.h"
#include "formats/json.h"
#include "formats/output.h"
#include <math.h>
#include <string.h>

extern const char figure_style_script[]; /* lib/report/style.gp */

enum {
    HEADING_LENGTH = 90,
    WIDTH = 960,
    HEIGHT = 480,
    MANY_MARKS = 40
};

/* As shares of the figure. */
static const double LEFT_MARGIN = 0.095, RIGHT_MARGIN = 0.025, AXIS_MARGIN = 0.135, KEY_ROW = 0.045;

static const double FLAT = 1e-5; /* a range that the data's digits hardly show, over its size */

void figure_clear(figure *f)
{
    for (figure_panel *panel = f->panels; panel != f->panels + f->count; panel++) {
        for (long i = 0; i < panel->count; i++) {
            flint_free(panel->curves[i].title);
            flint_free(panel->curves[i].points);
        }
        for (long i = 0; i < panel->note_count; i++)
            flint_free(panel->notes[i].text);
        flint_free(panel->notes);
        flint_free(panel->curves);
        flint_free(panel->title);
        flint_free(panel->x_label);
        flint_free(panel->y_label);
    }
    flint_free(f->heading);
}

figure_panel *figure_add_panel(figure *f, const char *title, const char *x_label,
                               const char *y_label)
{
    figure_panel *panel = &f->panels[f->count++];
    *panel = (figure_panel){.title = eg_format("%s", title),
                            .x_label = eg_format("%s", x_label),
                            .y_label = eg_format("%s", y_label)};
    return panel;
}

figure_curve *figure_add_curve(figure_panel *panel, figure_style style, int colour,
                               const char *format, ...)
{
    panel->curves = eg_array_grow(panel->curves, panel->count, sizeof *panel->curves);
    va_list arguments;
    va_start(arguments, format);
    panel->curves[panel->count] = (figure_curve){
        .title = eg_format_list(format, arguments), .style = style, .colour = colour};
    va_end(arguments);
    return &panel->curves[panel->count++];
}

static void append(figure_curve *curve, figure_point point)
{
    curve->points = eg_array_grow(curve->points, curve->count, sizeof *curve->points);
    curve->points[curve->count++] = point;
}

void figure_add_point(figure_curve *curve, double x, double y)
{
    if (isfinite(x) && isfinite(y))
        append(curve, (figure_point){x, y});
}

void figure_add_break(figure_curve *curve)
{
    if (curve->count > 0 && !isnan(curve->points[curve->count - 1].x))
        append(curve, (figure_point){NAN, NAN});
}

void figure_add_note(figure_panel *panel, figure_note note)
{
    panel->notes = eg_array_grow(panel->notes, panel->note_count, sizeof *panel->notes);
    panel->notes[panel->note_count++] = note;
}

char *figure_shortened(const char *text, size_t length)
{
    json_t *valid = eg_json_text(text);
    text = json_string_value(valid);
    length = FLINT_MIN(strlen(text), length);
    while ((text[length] & 0xc0) == 0x80)
        length--;
    char *cut = eg_format("%.*s%s", (int)length, text, text[length] != '\0' ? "…" : "");
    json_decref(valid);
    return cut;
}

int figure_colour(long index)
{
    const int i = (int)(index % FIGURE_DISTINCT);
    return i < FIGURE_RIVAL ? 1 + i : FIGURE_MORE + i - FIGURE_RIVAL;
}

double figure_tick_step(double least)
{
    const double unit = pow(10, floor(log10(least))), times = least / unit;
    return unit * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
}

static double left_of(const figure *f)
{
    return f->bare ? RIGHT_MARGIN : LEFT_MARGIN;
}

static double top_of(const figure *f)
{
    return f->heading != NULL ? 0.86 : 0.9;
}

static double bottom_of(const figure *f)
{
    return f->key_rows > 0 ? (f->bare ? RIGHT_MARGIN : AXIS_MARGIN) + KEY_ROW * f->key_rows : 0.31;
}

figure_point figure_panel_size(const figure *f, int panels)
{
    return (figure_point){WIDTH * (1.0 / panels - left_of(f) - RIGHT_MARGIN),
                          HEIGHT * (top_of(f) - bottom_of(f))};
}

static bool has_points(const figure_panel *panel)
{
    long points = 0;
    for (long i = 0; i < panel->count; i++)
        points += panel->curves[i].count;
    return points > 0;
}

static int drawn_panels(const figure *f)
{
    int count = 0;
    for (int i = 0; i < f->count; i++)
        count += has_points(&f->panels[i]);
    return count;
}

bool figure_is_empty(const figure *f)
{
    return drawn_panels(f) == 0;
}

int figure_subscript(const char *underscore)
{
    static const char *const greek[] = {"κ", "τ", "∞"};
    for (long i = 0; *underscore == '_' && i < EG_COUNT(greek); i++)
        if (strncmp(underscore + 1, greek[i], strlen(greek[i])) == 0)
            return (int)strlen(greek[i]);
    return *underscore != '_'
               ? 0
               : (int)strspn(underscore + 1,
                             "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
}

/* In single quotes gnuplot expands nothing: no backquote, no macro, no backslash. */
static void write_quoted(FILE *script, const char *text, bool notation)
{
    fputc('\'', script);
    for (const char *c = text; *c != '\0'; c++) {
        const int subscript = notation ? figure_subscript(c) : 0;
        if (subscript > 0)
            fprintf(script, "_{%.*s}", subscript, c + 1);
        else if (*c == '\'')
            fputs("’", script); /* a doubled quote is misread at the start of a string */
        else
            fputc((unsigned char)*c < ' ' ? ' ' : *c, script);
        /* gnuplot's SVG takes "&#x" and "\U+" as markup, and leaves "]]>" as it is. */
        if ((*c == '&' && c[1] == '#') || (*c == '\\' && c[1] == 'U') || (*c == ']' && c[1] == '>'))
            fputs("\u2060", script); /* an invisible word joiner */
        c += subscript;
    }
    fputc('\'', script);
}

static void write_setting(FILE *script, const char *name, const char *text, bool verbatim)
{
    fprintf(script, "set %s ", name);
    write_quoted(script, text, !verbatim);
    fputs(verbatim ? " noenhanced\n" : "\n", script);
}

static double along(figure_point point, char axis)
{
    return axis == 'x' ? point.x : point.y;
}

typedef struct {
    double low, high;
} range;

static range range_of(const figure_panel *panel, char axis)
{
    if (panel->framed)
        return (range){along(panel->low, axis), along(panel->high, axis)};
    range r = {INFINITY, -INFINITY};
    for (const figure_curve *curve = panel->curves; curve != panel->curves + panel->count; curve++)
        for (long i = 0; i < curve->count; i++)
            r = (range){fmin(r.low, along(curve->points[i], axis)),
                        fmax(r.high, along(curve->points[i], axis))};
    return r;
}

/* gnuplot finds the range itself, but warns if all the data are one number. */
static void write_linear_axis(FILE *script, const figure_panel *panel, char axis)
{
    const range r = range_of(panel, axis);
    const double size = fmax(fabs(r.low), fabs(r.high)), margin = size > 0 ? size / 10 : 1;
    fprintf(script, "set format %c '%s'; set %ctics autofreq; set %crange ", axis,
            panel->framed ? "%.10g" : "%g", axis, axis);
    if (panel->framed)
        fprintf(script, "[%.15g:%.15g]\n", r.low, r.high);
    else if (r.high - r.low <= FLAT * size)
        fprintf(script, "[%g:%g]\n", r.low - margin, r.high + margin);
    else
        fputs("[*:*] noreverse\n", script);
}

/* It has whole powers at its ends and its tics. */
static void write_logarithmic_axis(FILE *script, const figure_panel *panel, char axis)
{
    range r = range_of(panel, axis);
    const double span = fmax(r.high - r.low, 1);
    if (!panel->framed)
        r = (range){floor(r.low - span / 25), ceil(r.high + span / 25)};
    /* Distance falls to the right, as it does along a run. */
    fprintf(script, "set format %c '10^{%%.0f}'; set %ctics %.0f; set %crange [%g:%g]\n", axis,
            axis, figure_tick_step(fmax(span / 6, 1)), axis, axis == 'x' ? r.high : r.low,
            axis == 'x' ? r.low : r.high);
}

/* Its tics are at 1, and at the powers 3, 10, 30, 100 and so on. */
static void write_squeezed_axis(FILE *script, const figure_panel *panel)
{
    const range r = range_of(panel, 'y');
    fprintf(script,
            "set format y '10^{%%.0f}'; set yrange [%g:%g]\nset nonlinear y via asinh(y / 4) "
            "inverse 4 * sinh(y)\nset ytics (0",
            1.2 * r.low, fmax(1.2 * r.high, 0) + 1);
    for (long power = 3; (double)power <= 1.2 * fmax(-r.low, r.high);
         power = power % 3 == 0 ? power / 3 * 10 : power * 3)
        fprintf(script, ", %ld, %ld", -power, power);
    fputs(")\n", script);
}

static void write_squeezed_steps(FILE *script, const figure_panel *panel)
{
    const double last = range_of(panel, 'x').high;
    fprintf(script,
            "set format x '%%g'; set xrange [0:%g]\nset nonlinear x via asinh(x / 5) inverse 5 * "
            "sinh(x)\nset xtics (0",
            last);
    for (long step = 2; (double)step <= last; step = lround(figure_tick_step(1.5 * (double)step)))
        fprintf(script, ", %ld", step);
    fputs(")\n", script);
}

static void write_axes(FILE *script, const figure_panel *panel)
{
    if (panel->x_squeezed)
        write_squeezed_steps(script, panel);
    else
        (panel->x_log ? write_logarithmic_axis : write_linear_axis)(script, panel, 'x');
    if (panel->y_squeezed)
        write_squeezed_axis(script, panel);
    else
        (panel->y_log ? write_logarithmic_axis : write_linear_axis)(script, panel, 'y');
}

static void write_plot(FILE *script, FILE *data, const figure_panel *panel, const char *name,
                       int index, long *row)
{
    static const char *const styles[] = {"points",
                                         "linespoints",
                                         "lines",
                                         "lines dashtype (6,4)",
                                         "points pointtype 7 pointsize 0.22",
                                         "filledcurves closed",
                                         "lines linewidth 5",
                                         "lines linewidth 0.7",
                                         "lines linewidth 1 dashtype (2,4)",
                                         "lines linewidth 2.2",
                                         "linespoints pointsize 0.5 linewidth 1.2",
                                         "points pointtype 7 pointsize 1",
                                         "points pointtype 7 pointsize 2",
                                         "lines linewidth 9"};
    const int digits = panel->framed ? 12 : 6;
    const char *separator = "plot";
    for (const figure_curve *curve = panel->curves; curve != panel->curves + panel->count;
         curve++) {
        if (curve->count == 0)
            continue;
        fprintf(
            script, "%s '%s.csv' skip 1 every ::%ld::%ld using 4:5 with %s linetype %d%s title ",
            separator, name, *row, *row + curve->count - 1, styles[curve->style], curve->colour,
            curve->style == FIGURE_JOINED && curve->count > MANY_MARKS ? " pointinterval 10" : "");
        write_quoted(script, curve->unlisted ? "" : curve->title, !curve->verbatim);
        fputs(curve->verbatim ? " noenhanced" : "", script);
        separator = ", \\\n    ";
        for (long i = 0; i < curve->count; i++) {
            fprintf(data, "%d,%d,", EG_FORMAT_VERSION, index + 1);
            eg_csv_text(data, curve->title);
            fprintf(data, ",%.*g,%.*g\n", digits, curve->points[i].x, digits, curve->points[i].y);
        }
        *row += curve->count;
    }
    fputc('\n', script);
}

static void write_heading(FILE *script, const char *heading)
{
    char *cut = figure_shortened(heading, HEADING_LENGTH);
    fputs("set label 1 ", script);
    write_quoted(script, cut, false);
    fputs(" at screen 0.015, 0.965 left noenhanced\n", script);
    flint_free(cut);
}

static void write_notes(FILE *script, const figure_panel *panel)
{
    for (const figure_note *note = panel->notes; note != panel->notes + panel->note_count; note++) {
        fputs("set label ", script);
        write_quoted(script, note->text, false);
        fprintf(script,
                " at %.15g, %.15g center rotate by %.0f front noenhanced font ',10' "
                "textcolor linetype %d\n",
                note->at.x, note->at.y, note->angle, note->colour);
    }
}

static void write_figure(FILE *script, FILE *data, const figure *f, const char *name)
{
    fprintf(script, "# Draws %s.csv. Set a terminal first; 960 by 480 fits.\n%s\nset multiplot\n",
            name, figure_style_script);
    fputs("format_version,panel,curve,x,y\n", data);
    if (f->heading != NULL)
        write_heading(script, f->heading);
    const double width = 1.0 / drawn_panels(f);
    long row = 0;
    for (int i = 0, place = 0; i < f->count; i++) {
        const figure_panel *panel = &f->panels[i];
        if (!has_points(panel))
            continue;
        const double left = width * place++;
        fprintf(script, "\nset lmargin at screen %g; set rmargin at screen %g\n", left + left_of(f),
                left + width - RIGHT_MARGIN);
        fprintf(script, "set tmargin at screen %g; set bmargin at screen %g\n", top_of(f),
                bottom_of(f));
        fprintf(script, "set key at screen %g, %g center top vertical maxrows %d\n",
                f->key_rows > 0 ? 0.5 : left + width / 2 + 0.01,
                f->key_rows > 0 ? 0.01 + KEY_ROW * f->key_rows : 0.165,
                f->key_rows > 0 ? f->key_rows : 3);
        write_setting(script, "title", panel->title, false);
        write_setting(script, "xlabel", panel->x_label, panel->verbatim);
        write_setting(script, "ylabel", panel->y_label, panel->verbatim);
        write_axes(script, panel);
        write_notes(script, panel);
        if (panel->framed)
            fputs("set clip two\n", script);
        if (panel->settings != NULL)
            fprintf(script, "%s\n", panel->settings);
        else if (!panel->y_log && !panel->framed)
            fputs("set offsets 0, 0, graph 0.04, graph 0.04\n", script);
        write_plot(script, data, panel, name, i, &row);
        fputs("unset label; unset arrow; unset offsets\n", script);
        if (panel->x_squeezed || panel->y_squeezed)
            fputs("unset nonlinear x; unset nonlinear y\n", script);
    }
    fputs("\nunset multiplot\n", script);
}

eg_status figure_save(const figure *f, const char *folder, const char *name, eg_error *error)
{
    eg_output script, data;
    write_figure(eg_output_open(&script), eg_output_open(&data), f, name);
    eg_status status = eg_output_save(&data, folder, name, ".csv", error);
    if (status == EG_OK)
        status = eg_output_save(&script, folder, name, ".gp", error);
    eg_output_discard(&script);
    eg_output_discard(&data);
    return status;
}
