/* Life under a cap on memory, as cluster jobs have: finish, or refuse in plain words. */
#ifndef EXPERIMENTS_CONSOLE_MEMORY_H
#define EXPERIMENTS_CONSOLE_MEMORY_H

/* Makes every allocator end the program with a message and CLI_BAD_USE when it fails. */
void cli_guard_memory(void);

/* Has OpenBLAS take its workspace now, or refuses likewise. Left to itself it would wait for ever.
 */
void cli_reserve_blas(void);

/* Those that this process may run on. */
int cli_cores(void);

/* Those asked for, or one for each core if that is 0. It is 1 under a cap, since each has a
 * workspace, and with an OpenBLAS that is not safe for more. */
int cli_threads(long asked);

#endif
