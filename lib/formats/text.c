#include "formats/text.h"

#include "base/limits.h"
#include <endgame/flint.h>
#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

static const size_t MAX_SIZE = (size_t)EG_MAX_FILE_MIB << 20;
static const size_t MAX_LINE = (size_t)EG_MAX_LINE_MIB << 20;

enum {
    CHUNK = 1 << 16
};

typedef struct {
    char *bytes;
    size_t size, capacity;
} buffer;

/* Makes room for more. False once the content is past the limit. */
static bool grow(buffer *b)
{
    if (b->size > MAX_SIZE)
        return false;
    if (b->capacity - b->size < 8) {
        b->capacity = FLINT_MIN(2 * b->capacity + 4096, MAX_SIZE + 16);
        b->bytes = flint_realloc(b->bytes, b->capacity + 1);
    }
    return true;
}

static eg_status too_large(const char *name, eg_error *error)
{
    return eg_fail(error, EG_BAD_INPUT, "%s: the text is larger than the limit of %d MiB", name,
                   EG_MAX_FILE_MIB);
}

static bool starts(const buffer *b, const char *magic, size_t length)
{
    return b->size >= length && memcmp(b->bytes, magic, length) == 0;
}

static void replace(buffer *b, buffer next)
{
    flint_free(b->bytes);
    *b = next;
}

/* Reads more of the file. False at its end, and past the limit. */
static bool read_more(buffer *b, FILE *file)
{
    if (!grow(b))
        return false;
    const size_t added =
        fread(b->bytes + b->size, 1, FLINT_MIN(b->capacity - b->size, CHUNK), file);
    b->size += added;
    return added > 0;
}

/* Gives zlib the next piece of the file, if it has used the last. */
static void feed(z_stream *stream, buffer *b, FILE *file)
{
    if (stream->avail_in > 0)
        return;
    b->size = 0;
    read_more(b, file);
    stream->next_in = (const Bytef *)b->bytes;
    stream->avail_in = (uInt)b->size;
}

/* The buffer holds the start, and the file has the rest. It is inflated as it is read, so that a
 * stream without end is refused early. */
static eg_status gunzip(buffer *b, FILE *file, const char *name, eg_error *error)
{
    z_stream stream = {.next_in = (const Bytef *)b->bytes, .avail_in = (uInt)b->size};
    buffer plain = {0};
    int result = inflateInit2(&stream, 16 + MAX_WBITS);
    while (result == Z_OK && grow(&plain)) {
        stream.next_out = (Bytef *)plain.bytes + plain.size;
        stream.avail_out = (uInt)(plain.capacity - plain.size);
        result = inflate(&stream, Z_NO_FLUSH);
        plain.size = plain.capacity - stream.avail_out;
        feed(&stream, b, file);
        if (result == Z_STREAM_END && stream.avail_in > 0 && stream.next_in[0] == 0x1f)
            result = inflateReset(&stream); /* another member follows */
    }
    size_t padding = 0; /* a tape pads with zeros */
    for (; result == Z_STREAM_END && stream.avail_in > 0 && stream.next_in[0] == 0 &&
           padding++ < MAX_LINE;
         feed(&stream, b, file)) {
        stream.next_in++;
        stream.avail_in--;
    }
    inflateEnd(&stream);
    replace(b, plain);
    if (b->size > MAX_SIZE)
        return eg_fail(error, EG_BAD_INPUT, "%s: it decompresses to more than the limit of %d MiB",
                       name, EG_MAX_FILE_MIB);
    if (result != Z_STREAM_END)
        return eg_fail(error, EG_BAD_INPUT, "%s: the gzip data is %s", name,
                       result == Z_BUF_ERROR ? "truncated" : "damaged");
    if (stream.avail_in > 0)
        return eg_fail(error, EG_BAD_INPUT,
                       "%s: there is more after the gzip data; compress the whole file again",
                       name);
    return EG_OK;
}

/* The encoding that a byte-order mark shows, or the zero bytes of ASCII in UTF-16; else NULL. */
static const char *wide_encoding(const buffer *b)
{
    if (starts(b, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts(b, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (starts(b, "\xff\xfe", 2) || (b->size >= 2 && b->bytes[0] != 0 && b->bytes[1] == 0))
        return "UTF-16LE";
    if (starts(b, "\xfe\xff", 2) || (b->size >= 2 && b->bytes[0] == 0 && b->bytes[1] != 0))
        return "UTF-16BE";
    return NULL;
}

/* Converts to UTF-8, or leaves the buffer as it is and returns false. */
static bool convert(buffer *b, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    buffer out = {0};
    char *in = b->bytes;
    size_t left = b->size;
    bool valid = true;
    while (valid && grow(&out) && left > 0) {
        char *at = out.bytes + out.size;
        size_t room = out.capacity - out.size;
        valid = iconv(converter, &in, &left, &at, &room) != (size_t)-1 || errno == E2BIG;
        out.size = out.capacity - room;
    }
    iconv_close(converter);
    if (valid)
        replace(b, out);
    else
        flint_free(out.bytes);
    return valid;
}

static bool is_ascii(const buffer *b)
{
    for (size_t i = 0; i < b->size; i++)
        if ((unsigned char)b->bytes[i] >= 0x80)
            return false;
    return true;
}

static eg_status to_utf8(buffer *b, const char *name, eg_error *error)
{
    const char *wide = wide_encoding(b);
    const bool converted = wide != NULL ? convert(b, wide)
                                        : is_ascii(b) || convert(b, "UTF-8") ||
                                              convert(b, "CP1252") || convert(b, "ISO-8859-1");
    if (!converted)
        return eg_fail(error, EG_BAD_INPUT, "%s: this is not valid %s text", name,
                       wide != NULL ? wide : "UTF-8");
    return b->size > MAX_SIZE ? too_large(name, error) : EG_OK;
}

/* No replacement is longer than what it replaces. */
static const struct {
    const char *from, *to;
} respellings[] = {
    {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},     {"\f", " "},      {"\v", " "},
    {"\x1a", ""},     {"\ufeff", ""},  {"\u200b", ""},   {"\u00a0", " "},  {"\u202f", " "},
    {"\u2009", " "},  {"\u2212", "-"}, {"\u2264", "<="}, {"\u2265", ">="}, {"\b", " "},
};

/* The bytes of a terminal's code for a colour, or for clearing the line, at this place; or 0. */
static size_t terminal_code(const char *in)
{
    if (strncmp(in, "\033(B", 3) == 0)
        return 3;
    if (strncmp(in, "\033[", 2) != 0)
        return 0;
    const size_t length = 2 + strspn(in + 2, "0123456789;:");
    return in[length] == 'm' || in[length] == 'K' ? length + 1 : 0;
}

/* Copies one character or its respelling, and returns the bytes consumed. */
static size_t respell(char **out, const char *in)
{
    const bool plain = (*in >= ' ' && *in <= '~') || *in == '\n';
    const size_t code = plain ? 0 : terminal_code(in);
    if (code > 0)
        return code;
    for (long i = 0; !plain && i < EG_COUNT(respellings); i++) {
        const size_t length = strlen(respellings[i].from);
        if (strncmp(in, respellings[i].from, length) == 0) {
            for (const char *c = respellings[i].to; *c != '\0'; c++)
                *(*out)++ = *c;
            return length;
        }
    }
    *(*out)++ = *in;
    return 1;
}

static eg_status tidy(buffer *b, const char *name, eg_error *error)
{
    while (b->size > 0 && b->bytes[b->size - 1] == '\0')
        b->size--;
    b->bytes[b->size] = '\0';
    char *out = b->bytes;
    const char *line_start = out;
    long line = 1;
    for (size_t at = 0; at < b->size;) {
        at += respell(&out, b->bytes + at);
        if (out == line_start)
            continue;
        const unsigned char last = (unsigned char)out[-1];
        if (last == '\n') {
            line_start = out;
            line++;
        } else if (last < ' ' && last != '\t') {
            return eg_fail(error, EG_BAD_INPUT,
                           "%s:%ld: this is not a text file: it holds the control byte 0x%02x",
                           name, line, last);
        } else if ((size_t)(out - line_start) > MAX_LINE) {
            return eg_fail(error, EG_BAD_INPUT,
                           "%s:%ld: the line is longer than the limit of %d MiB", name, line,
                           EG_MAX_LINE_MIB);
        }
    }
    *out = '\0';
    return EG_OK;
}

static const char *other_packing(const buffer *b)
{
    if (starts(b, "BZh", 3))
        return "bzip2";
    if (starts(b, "\xfd\x37zXZ", 5))
        return "xz";
    if (starts(b, "\x28\xb5\x2f\xfd", 4))
        return "zstd";
    return starts(b, "PK\3\4", 4) ? "zip (or spreadsheet)" : NULL;
}

eg_status eg_text_decode(char **text, FILE *file, const char *name, eg_error *error)
{
    buffer b = {0};
    read_more(&b, file);
    eg_status status = EG_OK;
    if (starts(&b, "\x1f\x8b", 2))
        status = gunzip(&b, file, name, error);
    else
        while (read_more(&b, file))
            continue;
    if (ferror(file))
        status = eg_fail(error, EG_IO_ERROR, "cannot read %s: %s", name, strerror(errno));
    if (status == EG_OK && b.size > MAX_SIZE)
        status = too_large(name, error);
    if (status == EG_OK && other_packing(&b) != NULL)
        status =
            eg_fail(error, EG_BAD_INPUT, "%s: this is a %s file; only plain text and gzip are read",
                    name, other_packing(&b));
    if (status == EG_OK)
        status = to_utf8(&b, name, error);
    if (status == EG_OK)
        status = tidy(&b, name, error);
    if (status != EG_OK)
        replace(&b, (buffer){0});
    *text = b.bytes;
    return status;
}

const char *eg_text_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

eg_status eg_text_read(char **text, const char *path, eg_error *error)
{
    *text = NULL;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file == NULL)
        return eg_fail(error, EG_IO_ERROR, "cannot open %s: %s", path, strerror(errno));
    const eg_status status = eg_text_decode(text, file, eg_text_name(path), error);
    if (file != stdin)
        fclose(file);
    return status;
}
