#include <stdio.h>

/* procedure row(title, area); value area; string title; real area */
void row(const char *title, double area) {
    printf("%-20s %9.6f\n", title, area);
}
