package dev.validpath.internal.load.bytecode;

import org.objectweb.asm.ClassReader;

/** A class file that has been read. */
@SuppressWarnings("ArrayRecordComponent") // Only the bytes themselves are compared.
public record ClassBytes(byte[] bytes, ClassReader reader) {}
