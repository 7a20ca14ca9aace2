package dev.validpath.benchmark;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Copies a JAR with one random change to one method. Arguments: the JAR, a seed and the copy. */
final class Mutant {
  private Mutant() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(
        write(Path.of(arguments[0]), Integer.parseInt(arguments[1]), Path.of(arguments[2])));
  }

  /** Returns what was changed. The seeds take the mutations in turn. */
  static String write(Path jar, int seed, Path copy) throws IOException {
    Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
    Random random = new Random(seed * 7919L);
    Mutation mutation = Mutation.values()[seed % Mutation.values().length];
    try (FileSystem archive = FileSystems.newFileSystem(copy);
        Stream<Path> all = Files.walk(archive.getPath("/"))) {
      List<Path> files =
          all.filter(file -> file.toString().matches("[^-]*[.]class")).sorted().toList();
      long[] ends = new long[files.size()];
      for (int i = 0; i < ends.length; i++) {
        ends[i] = (i == 0 ? 0 : ends[i - 1]) + Files.size(files.get(i));
      }
      while (true) {
        // A class is as likely as it is long.
        int found = Arrays.binarySearch(ends, random.nextLong(ends[ends.length - 1]));
        Path file = files.get(found < 0 ? -found - 1 : found);
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_FRAMES);
        List<MethodNode> methods = new ArrayList<>(type.methods);
        Collections.shuffle(methods, random);
        for (MethodNode method : methods) {
          List<AbstractInsnNode> places = Arrays.asList(method.instructions.toArray());
          Collections.shuffle(places, random);
          if (places.stream().anyMatch(at -> mutation.apply(method.instructions, at))) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            Files.write(file, writer.toByteArray());
            return mutation + " in " + type.name + "." + method.name;
          }
        }
      }
    }
  }
}
