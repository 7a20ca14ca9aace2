package dev.validpath.release;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Describes one type's public and protected members. Inherited ones count as its own, so a member
 * may move up, and an abstract method cannot come in unseen through a new supertype.
 *
 * @param product the classes that are ours; of the others, only abstract methods are described
 */
record PublicMembers(Class<?> type, boolean extendable, Set<Class<?>> product, Promises promises) {
  /** Every object has these, whether or not its class declares them. */
  private static final Set<String> OF_OBJECT =
      Set.of("equals(java.lang.Object)", "hashCode()", "toString()");

  static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  void describe() {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        describeExecutable("<init>", constructor);
      }
    }
    Set<String> seen = new HashSet<>(OF_OBJECT);
    for (Class<?> declarer : nearestFirst()) {
      for (Field field : declarer.getDeclaredFields()) {
        if (seen.add(field.getName())
            && product.contains(declarer)
            && isVisible(field.getModifiers())) {
          describeField(field);
        }
      }
      for (Method method : declarer.getDeclaredMethods()) {
        if (isMember(method)
            && seen.add(overridingKey(method))
            && (product.contains(declarer) || Modifier.isAbstract(method.getModifiers()))) {
          describeMethod(method);
        }
      }
    }
  }

  private List<Class<?>> nearestFirst() {
    List<Class<?>> all = new ArrayList<>(TypeToken.of(type).getTypes().classes().rawTypes());
    all.addAll(TypeToken.of(type).getTypes().interfaces().rawTypes());
    return all;
  }

  private boolean isMember(Method method) {
    int modifiers = method.getModifiers();
    Class<?> declarer = method.getDeclaringClass();
    if (method.isSynthetic()
        || (Modifier.isStatic(modifiers) && declarer.isInterface() && declarer != type)
        || (type.isAnnotation() && declarer != type)) {
      return false;
    }
    // An abstract method that users cannot see still stops their subclasses from compiling.
    return isVisible(modifiers) || (extendable && Modifier.isAbstract(modifiers));
  }

  private String overridingKey(Method method) {
    Class<?>[] erased =
        Arrays.stream(method.getGenericParameterTypes())
            .map(each -> TypeToken.of(type).resolveType(each).getRawType())
            .toArray(Class<?>[]::new);
    return method.getName() + "(" + Signatures.spell(erased) + ")";
  }

  private void describeField(Field field) {
    String subject = describeMember(field.getName(), field);
    int modifiers = field.getModifiers();
    promises.add(subject, "type " + new Signatures(type).of(field.getGenericType()));
    promises.addIf(!Modifier.isFinal(modifiers), subject, "writable");
    if (Modifier.isStatic(modifiers)
        && Modifier.isFinal(modifiers)
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      // The compiler copies a constant into users' classes.
      try {
        field.setAccessible(true);
        promises.add(subject, "value " + literal(field.get(null)));
      } catch (IllegalAccessException e) {
        throw new LinkageError(subject, e);
      }
    }
  }

  private void describeMethod(Method method) {
    String subject = describeExecutable(method.getName(), method);
    int modifiers = method.getModifiers();
    String returned = new Signatures(type).of(method.getGenericReturnType());
    String erased = method.getReturnType().getTypeName();
    promises.add(subject, "returns " + erased, "returns " + returned);
    promises.addIf(
        extendable && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers),
        subject,
        "overridable");
    if (method.getDefaultValue() != null) {
      promises.add(subject, "default " + literal(method.getDefaultValue()));
    } else {
      promises.addIf(Modifier.isAbstract(modifiers), subject, "abstract");
    }
  }

  private String describeExecutable(String name, Executable executable) {
    Signatures signatures = new Signatures(type);
    String erased = Signatures.spell(executable.getParameterTypes());
    String generic = signatures.of(executable.getGenericParameterTypes(), ", ");
    String subject = describeMember(name + "(" + erased + ")", executable);
    promises.add(subject, "takes (" + generic + ")");
    promises.addIf(
        executable.getTypeParameters().length > 0, subject, signatures.boundsOf(executable));
    promises.addIf(executable.isVarArgs(), subject, "varargs");
    // One trait for all: a new exception breaks callers, and a dropped one their catch clauses.
    promises.add(
        subject,
        "throws "
            + Arrays.stream(executable.getGenericExceptionTypes())
                .filter(each -> !TypeToken.of(each).isSubtypeOf(RuntimeException.class))
                .filter(each -> !TypeToken.of(each).isSubtypeOf(Error.class))
                .map(signatures::of)
                .sorted()
                .toList());
    return subject;
  }

  private String describeMember(String name, Member member) {
    String subject = type.getName() + "#" + name;
    int modifiers = member.getModifiers();
    promises.add(subject, Modifier.isStatic(modifiers) ? "static" : "instance");
    promises.addIf(Modifier.isPublic(modifiers), subject, "public");
    return subject;
  }

  /** Spells arrays by their elements, and keeps the text on one line and in one cell. */
  private static String literal(Object value) {
    String wrapped = Arrays.deepToString(new Object[] {value});
    return wrapped
        .substring(1, wrapped.length() - 1)
        .replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\r", "\\r")
        .replace("\n", "\\n");
  }
}
