package dev.validpath.internal.load.archive;

import dev.validpath.internal.load.options.Omissions;
import dev.validpath.internal.support.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Lists the files below a folder, through links, and says what it cannot reach. */
final class FolderListing extends SimpleFileVisitor<Path> {
  private final Path folder;
  private final Path realFolder;
  private final Omissions omissions;
  private final Consumer<String> notices;
  private final Map<String, Path> files = new TreeMap<>();

  private FolderListing(Path folder, Omissions omissions, Consumer<String> notices)
      throws IOException {
    this.folder = folder;
    this.realFolder = folder.toRealPath();
    this.omissions = omissions;
    this.notices = notices;
  }

  /** The files by their paths within the folder. */
  static Map<String, Path> of(Path folder, Omissions omissions, Consumer<String> notices)
      throws IOException {
    FolderListing listing = new FolderListing(folder, omissions, notices);
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, listing);
    return listing.files;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
      throws IOException {
    return !directory.equals(folder)
            && Files.isSymbolicLink(directory)
            && realFolder.startsWith(directory.toRealPath())
        ? passOverCycle(directory)
        : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String path = folder.relativize(file).toString().replace(File.separatorChar, '/');
    if (attributes.isRegularFile()) {
      files.put(path, file);
    } else if (attributes.isSymbolicLink()) {
      // The walk gives a link's own attributes only if it cannot follow it.
      String cause = "the link leads to nothing, or round a cycle";
      if (Layout.isClass(path) || Layout.isArchive(path) || ClassFile.isJimple(path)) {
        omissions.add(file.toString(), cause);
      } else {
        notices.accept(file + ": " + cause);
      }
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    if (failure instanceof FileSystemLoopException) {
      return passOverCycle(file);
    }
    omissions.add(file.toString(), TextFiles.cause(failure));
    return FileVisitResult.CONTINUE;
  }

  private FileVisitResult passOverCycle(Path link) {
    notices.accept(link + ": the link makes a cycle, and is not followed");
    return FileVisitResult.SKIP_SUBTREE;
  }
}
