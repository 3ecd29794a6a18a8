/* Runs many compiled programs from one executable, so that they share one link and one start of
   the emulator. The `main` of the program in slot 8i+j has been renamed mij_.

   The arguments are pairs of a slot and a name. For each, a child process runs the program from
   NAME.in to NAME.out and NAME.err, and its wait status is printed on a line. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define ROW(F, i) F(i##0) F(i##1) F(i##2) F(i##3) F(i##4) F(i##5) F(i##6) F(i##7)
#define SLOTS(F) ROW(F, 0) ROW(F, 1) ROW(F, 2) ROW(F, 3) ROW(F, 4) ROW(F, 5) ROW(F, 6) ROW(F, 7)
#define DECLARE(ij) __attribute__((weak)) int m##ij##_(int, char **);
#define LIST(ij) m##ij##_,

SLOTS(DECLARE)
static int (*const programs[])(int, char **) = {SLOTS(LIST)};

static void redirect(int descriptor, const char *name, const char *suffix, int flags) {
    char path[64];
    snprintf(path, sizeof path, "%s.%s", name, suffix);
    if (dup2(open(path, flags, 0600), descriptor) < 0) _exit(125);
}

static void run(int slot, char *name) {
    /* A miscompiled program may loop for ever, and write as it does. */
    setrlimit(RLIMIT_CPU, &(struct rlimit){2, 2});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 22, 1 << 22});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    redirect(0, name, "in", O_RDONLY);
    redirect(1, name, "out", O_WRONLY | O_CREAT | O_TRUNC);
    redirect(2, name, "err", O_WRONLY | O_CREAT | O_TRUNC);
    _exit(programs[slot](1, (char *[]){name, NULL}));
}

int main(int argc, char **argv) {
    for (int at = 1; at + 1 < argc; at += 2) {
        int status;
        pid_t child = fork();
        if (child == 0) run(atoi(argv[at]), argv[at + 1]);
        if (child < 0 || waitpid(child, &status, 0) < 0) return 1;
        dprintf(1, "%d\n", status);
    }
    return 0;
}
