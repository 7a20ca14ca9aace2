package dev.validpath.internal.shape.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A structure after canonical abstraction: nodes on which some unary formulas agree are one node.
 * Nodes are sorted by those values, so that equal structures are equal as arrays.
 *
 * @param names the formulas' values; two structures with equal names can be joined
 */
public record Canonical(Structure structure, IntList names) {
  public static Canonical of(Structure structure, List<Query> naming) {
    IntArrayList classes =
        structure.size() == 0 ? new IntArrayList() : IntArrayList.of(structure.all());
    IntArrayList values = new IntArrayList();
    for (int i = 0; i < naming.size(); i++) {
      int refuted = naming.get(i).where(false, structure, 0, structure.all());
      if (refuted != structure.all()) {
        int holding = naming.get(i).where(true, structure, 0, structure.all() & ~refuted);
        split(classes, holding);
        split(classes, refuted);
        values.add(i);
        values.add(holding);
        values.add(refuted);
      }
    }
    IntArrayList names = new IntArrayList(values.size() + 1);
    names.add(classes.size());
    for (int i = 0; i < values.size(); i++) {
      int name = 0;
      for (int node = 0; node < classes.size(); node++) {
        name |= (classes.getInt(node) & values.getInt(i)) != 0 ? 1 << node : 0;
      }
      names.add(i % 3 == 0 ? values.getInt(i) : name);
    }
    return new Canonical(structure.gathered(classes.toIntArray()), names);
  }

  private static void split(IntArrayList classes, int first) {
    for (int i = 0; i < classes.size(); i++) {
      int members = classes.getInt(i);
      if ((members & first) != 0 && (members & ~first) != 0) {
        classes.set(i, members & first);
        classes.add(++i, members & ~first);
      }
    }
  }
}
