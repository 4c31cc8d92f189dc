// std: c++17
// shows: open(0) calls open(int), an exact match, and not open(const char*).
// says: calls open(int)
// says: conversion to a null pointer
#include <cstdio>

void open(int) { std::puts("descriptor"); }
void open(const char*) { std::puts("path"); }

int main() {
    open(0);
}
