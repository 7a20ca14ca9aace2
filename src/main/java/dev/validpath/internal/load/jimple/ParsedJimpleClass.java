package dev.validpath.internal.load.jimple;

import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.load.sootup.SootClassHeaders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import sootup.core.frontend.ResolveException;
import sootup.core.inputlocation.EagerInputLocation;
import sootup.core.jimple.common.ref.JStaticFieldRef;
import sootup.core.jimple.common.stmt.JAssignStmt;
import sootup.core.model.ClassModifier;
import sootup.core.model.FieldModifier;
import sootup.core.model.LinePosition;
import sootup.core.model.MethodModifier;
import sootup.core.model.Position;
import sootup.core.model.SootClass;
import sootup.core.model.SourceType;
import sootup.core.signatures.FieldSignature;
import sootup.core.signatures.MethodSignature;
import sootup.java.core.JavaSootField;
import sootup.java.core.JavaSootMethod;
import sootup.java.core.OverridingJavaClassSource;
import sootup.java.core.types.JavaClassType;
import sootup.java.core.views.JavaView;
import sootup.jimple.JimpleParser;
import sootup.jimple.frontend.LazyJimpleMethodSource;

/**
 * A class as Jimple text has it.
 *
 * @param bodies by the signatures of their methods
 */
record ParsedJimpleClass(JavaClass header, Map<String, ParsedJimpleBody> bodies) {
  /** Reads the classes of a text, or throws a {@link JimpleSyntaxException}. */
  static List<ParsedJimpleClass> readAll(
      String location, String text, Hierarchy hierarchy, JavaClass.Origin origin) {
    ParsedJimpleTypes names = new ParsedJimpleTypes(Path.of(location));
    List<ParsedJimpleClass> classes = new ArrayList<>();
    for (JimpleParser.FileContext tree : JimpleSyntax.parse(text)) {
      classes.add(new Reader(tree, names).read(hierarchy, origin));
    }
    return classes;
  }

  private static final class Reader {
    private static final JavaView NO_CLASSES = new JavaView(List.of());

    /** Soot does not print {@code synthetic}, so the compiler's fields are known by name. */
    private static final Pattern COMPILER_FIELD =
        Pattern.compile("this\\$\\d+|val\\$.+|\\$(VALUES|assertionsDisabled|SwitchMap\\$.+)");

    private final JimpleParser.FileContext tree;
    private final ParsedJimpleTypes names;
    private final JavaClassType type;
    private final EnumSet<ClassModifier> modifiers;
    private final Map<FieldSignature, JavaSootField> fields = new LinkedHashMap<>();
    private final Map<MethodSignature, JavaSootMethod> methods = new LinkedHashMap<>();
    private final Map<String, ParsedJimpleBody> bodies = new LinkedHashMap<>();

    Reader(JimpleParser.FileContext tree, ParsedJimpleTypes names) {
      this.tree = tree;
      this.names = names;
      for (JimpleParser.ImportItemContext item : tree.importItem()) {
        try {
          names.addImport(item);
        } catch (ResolveException e) {
          throw new JimpleSyntaxException(item.start.getLine(), "two imports have one name");
        }
      }
      type = names.getClassType(tree.classname.getText());
      modifiers = modifiers(ClassModifier.class, tree.class_modifier());
      if (tree.file_type().CLASS() == null) {
        modifiers.add(ClassModifier.INTERFACE);
      }
    }

    @SuppressWarnings("NullAway") // SootUp itself passes null for no outer class.
    ParsedJimpleClass read(Hierarchy hierarchy, JavaClass.Origin origin) {
      for (JimpleParser.MemberContext member : tree.member()) {
        if (!(member.field() != null ? addField(member.field()) : addMethod(member.method()))) {
          throw new JimpleSyntaxException(member.start.getLine(), "this is declared twice");
        }
      }
      Set<JavaClassType> interfaces = new HashSet<>();
      if (tree.implements_clause() != null) {
        tree.implements_clause()
            .type_list()
            .type()
            .forEach(each -> interfaces.add(names.getClassType(each.getText())));
      }
      SootClass declared =
          new OverridingJavaClassSource(
                  Set.copyOf(methods.values()),
                  Set.copyOf(fields.values()),
                  modifiers,
                  interfaces,
                  names.getClassType(
                      tree.extends_clause() == null
                          ? JavaClass.OBJECT
                          : tree.extends_clause().classname.getText()),
                  null,
                  position(tree),
                  names.file(),
                  type,
                  new EagerInputLocation())
              .buildClass(SourceType.Application);
      Set<FieldSignature> assigned = assignedStaticFields();
      return new ParsedJimpleClass(
          SootClassHeaders.read(
              hierarchy, declared, origin, field -> assigned.contains(field.getSignature())),
          bodies);
    }

    private boolean addField(JimpleParser.FieldContext field) {
      String name = field.identifier().getText();
      FieldSignature signature =
          names
              .getIdentifierFactory()
              .getFieldSignature(name, type, names.getType(field.type().getText()));
      EnumSet<FieldModifier> flags = modifiers(FieldModifier.class, field.field_modifier());
      if (COMPILER_FIELD.matcher(name).matches()) {
        flags.add(FieldModifier.SYNTHETIC);
      }
      return fields.put(signature, new JavaSootField(signature, flags, position(field))) == null;
    }

    private boolean addMethod(JimpleParser.MethodContext written) {
      MethodSignature signature =
          new MethodSignature(
              type, names.getMethodSubSignature(written.method_subsignature(), written));
      EnumSet<MethodModifier> flags = modifiers(MethodModifier.class, written.method_modifier());
      JimpleParser.Method_body_contentsContext contents =
          written.method_body().method_body_contents();
      boolean hasBody = contents != null && !contents.statements().statement().isEmpty();
      if (!hasBody && !flags.contains(MethodModifier.ABSTRACT)) {
        // Whatever it does is out of sight.
        flags.add(MethodModifier.NATIVE);
      }
      Position position = position(written);
      JavaSootMethod method =
          new JavaSootMethod(
              new LazyJimpleMethodSource(
                  signature,
                  written,
                  names.file(),
                  List.of(),
                  NO_CLASSES,
                  names,
                  type,
                  flags,
                  List.of(),
                  position),
              signature,
              flags,
              List.of(),
              position);
      if (hasBody) {
        bodies.put(
            SootClassHeaders.signature(method),
            new ParsedJimpleBody(method, written, names, !mayComeFromSootUp()));
      }
      return methods.put(signature, method) == null;
    }

    /** SootUp's printer sorts catch clauses by name. It alone marks classes as {@code super}. */
    private boolean mayComeFromSootUp() {
      return modifiers.contains(ClassModifier.SUPER) || modifiers.contains(ClassModifier.INTERFACE);
    }

    private Set<FieldSignature> assignedStaticFields() {
      Set<FieldSignature> assigned = new HashSet<>();
      for (ParsedJimpleBody body : bodies.values()) {
        for (var statement : body.flow().statements()) {
          if (statement instanceof JAssignStmt write
              && write.getLeftOp() instanceof JStaticFieldRef field) {
            assigned.add(field.getFieldSignature());
          }
        }
      }
      return assigned;
    }

    private static Position position(ParserRuleContext tree) {
      return new LinePosition(tree.start.getLine());
    }

    private static <Modifier extends Enum<Modifier>> EnumSet<Modifier> modifiers(
        Class<Modifier> kind, List<? extends ParserRuleContext> written) {
      EnumSet<Modifier> found = EnumSet.noneOf(kind);
      for (ParserRuleContext word : written) {
        String name = word.getText().toUpperCase(Locale.ROOT);
        // Soot prints the flag of a varargs method as that of a transient field.
        String meant = kind == MethodModifier.class && name.equals("TRANSIENT") ? "VARARGS" : name;
        try {
          found.add(Enum.valueOf(kind, meant));
        } catch (IllegalArgumentException e) {
          throw new JimpleSyntaxException(
              word.start.getLine(), "unexpected '" + word.getText() + "'");
        }
      }
      return found;
    }
  }
}
