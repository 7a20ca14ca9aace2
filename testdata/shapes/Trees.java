/** Binary trees; the twins share a subtree and close a cycle. */
public class Trees {
  static final class Tree {
    int key;
    Tree left;
    Tree right;
  }

  static Tree insert(Tree tree, int key) {
    if (tree == null) {
      Tree leaf = new Tree();
      leaf.key = key;
      return leaf;
    }
    if (key < tree.key) {
      tree.left = insert(tree.left, key);
    } else {
      tree.right = insert(tree.right, key);
    }
    return tree;
  }

  static Tree create() {
    Tree tree = null;
    while (Probe.flip()) {
      tree = insert(tree, Probe.input());
    }
    return tree;
  }

  static Tree find(Tree tree, int key) {
    while (tree != null && tree.key != key) {
      tree = key < tree.key ? tree.left : tree.right;
    }
    return tree;
  }

  static int height(Tree tree) {
    return tree == null ? 0 : 1 + Math.max(height(tree.left), height(tree.right));
  }

  static Tree rotateRight(Tree tree, boolean faulty) {
    if (tree == null || tree.left == null) {
      return tree;
    }
    Tree top = tree.left;
    if (!faulty) {
      tree.left = top.right;
    }
    top.right = tree;
    return top;
  }

  static Tree mirrorLeft(Tree tree) {
    if (tree != null) {
      tree.right = tree.left;
    }
    return tree;
  }

  public static void main(String[] args) {
    Tree tree = create();
    height(tree);
    Probe.see(tree); // expect shape+=acyclic shape+=unshared
    Probe.see(find(create(), Probe.input())); // expect shape+=acyclic shape+=unshared
    Probe.see(rotateRight(create(), false)); // expect shape+=acyclic shape+=unshared

    Probe.see(rotateRight(create(), true)); // expect shape-=acyclic
    Probe.see(mirrorLeft(create())); // expect shape+=acyclic shape-=unshared
  }
}
