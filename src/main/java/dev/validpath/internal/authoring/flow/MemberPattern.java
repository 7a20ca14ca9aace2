package dev.validpath.internal.authoring.flow;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.library.ModelFile;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A method or field as an author names it.
 *
 * @param parameters simple type names; null for every overload
 */
record MemberPattern(String className, String member, @Nullable List<String> parameters) {
  private static final Pattern FORM =
      Pattern.compile("\\s*([^\\s(]+)[.#]([^\\s.#(]+)\\s*(?:\\(([^)]*)\\))?\\s*");

  static MemberPattern parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new InputException("'" + text + "' is not of the form Class.member");
    }
    String list = parts.group(3);
    return new MemberPattern(
        "." + parts.group(1).replace('$', '.'),
        parts.group(2),
        list == null
            ? null
            : Arrays.stream(list.split(","))
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .map(ModelFile::simpleName)
                .toList());
  }

  /** Whether it names a member of the class, or one that the member overrides. */
  boolean matches(JavaClass owner, String name, String descriptor) {
    if (!member.equals(name) && !member.equals("*")) {
      return false;
    } else if (parameters != null
        && !(descriptor.startsWith("(")
            && parameters.equals(
                Descriptors.parameters(descriptor).stream()
                    .map(Descriptors::simpleName)
                    .toList()))) {
      return false;
    }
    for (JavaClass type : name.equals(JavaClass.CONSTRUCTOR) ? Set.of(owner) : owner.supertypes()) {
      // A wildcard speaks for the class's own members, not for what a subclass adds.
      if (("." + type.name().replace('$', '.')).endsWith(className)
          && (type == owner
              || member.equals(name)
              || type.declaredMethod(name + descriptor) != null)) {
        return true;
      }
    }
    return false;
  }
}
