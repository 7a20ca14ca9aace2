package dev.validpath.internal.callgraph;

import dev.validpath.internal.ir.JavaClass;
import dev.validpath.internal.model.Model;
import dev.validpath.internal.model.ModelFile;
import dev.validpath.internal.model.Models;
import java.util.Set;

/** Looks up models through the class that a call names: a model also holds for overrides. */
public record InheritedModels(Models models) {
  /** Merges what is said of the method in the class and its supertypes; the nearest word wins. */
  public Model of(JavaClass owner, String name, String descriptor) {
    Model model = Model.NONE;
    for (JavaClass type : name.equals(JavaClass.CONSTRUCTOR) ? Set.of(owner) : owner.supertypes()) {
      for (ModelFile.Entry entry : models.about(type.name())) {
        // A wildcard speaks for the class's own methods, not for what a subclass adds.
        boolean covers =
            entry.specificity() > 0
                || type == owner
                || type.declaredMethod(name + descriptor) != null;
        if (covers && entry.matches(name, descriptor)) {
          model = model.orElse(entry.model());
        }
      }
    }
    return model;
  }
}
