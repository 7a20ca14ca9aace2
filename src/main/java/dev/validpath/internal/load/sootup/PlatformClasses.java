package dev.validpath.internal.load.sootup;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The class files of the JDK that runs the analysis, read as bytes and never loaded. */
public final class PlatformClasses {
  private static final int MAJOR_VERSION_OFFSET = 6;

  private final Map<String, Module> byPackage = new HashMap<>();

  public PlatformClasses() {
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        module.getPackages().forEach(name -> byPackage.put(name, module));
      }
    }
  }

  public @Nullable JavaClass find(Hierarchy hierarchy, String className) {
    byte[] bytes = read(className);
    if (bytes == null) {
      return null;
    }
    // ASM refuses a release that is newer than itself, though the headers read the same.
    ByteBuffer.wrap(bytes).putShort(MAJOR_VERSION_OFFSET, (short) Opcodes.V17);
    return ClassHeaders.read(hierarchy, new ClassReader(bytes), JavaClass.Origin.PLATFORM);
  }

  private byte @Nullable [] read(String className) {
    Module module = byPackage.get(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    if (module == null) {
      return null;
    }
    try (InputStream in = module.getResourceAsStream(className.replace('.', '/') + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
