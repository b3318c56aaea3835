/* What the engine asks of the script that has loaded it: worker/engine.ts. Sizes and offsets of
 * files are doubles, which JavaScript takes as they are. */
#ifndef OLEDSIM_WEB_ENGINE_HOST_H
#define OLEDSIM_WEB_ENGINE_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The native build compiles these files only so that the linters see them. */
#ifdef __wasm__
#define FROM_HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name
#define TO_HOST(name) __attribute__((used, export_name(#name))) engine_##name
#else
#define FROM_HOST(name) host_##name
#define TO_HOST(name) engine_##name
#endif

/* ---- Files ---- */

enum { HOST_MISSING = -1, HOST_FOLDER = -2 };

/* In bytes, or one of the above. */
double FROM_HOST(file_size)(const char *path);
/* How many bytes were read, or -1. */
int FROM_HOST(file_read)(const char *path, double offset, void *into, size_t room);
/* A folder's names in natural order. False after the last. */
bool FROM_HOST(folder_entry)(const char *path, size_t index, char *name, size_t room);
/* Adds to the output of that name. */
void FROM_HOST(write)(const char *name, const void *bytes, size_t size);

/* 0 to 1. */
void FROM_HOST(progress)(double fraction);

/* ---- zlib, as pako has it ---- */

/* Gives a number for the stream. */
int FROM_HOST(inflate_open)(int window_bits);
/* Gives zlib's result, and lowers both counts by what was used. */
int FROM_HOST(inflate)(int stream, const void *in, unsigned *in_left, void *out,
                       unsigned *out_left);
void FROM_HOST(inflate_reset)(int stream);
void FROM_HOST(inflate_close)(int stream);
/* The packed size, or 0 if it does not fit. */
size_t FROM_HOST(deflate)(const void *in, size_t size, void *out, size_t room);
uint32_t FROM_HOST(crc32)(uint32_t crc, const void *bytes, size_t size);

#endif
