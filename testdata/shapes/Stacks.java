/** A stack object, through constructors and instance methods. */
public class Stacks {
  static final class Cell {
    final Object value;
    Cell below;

    Cell(Object value, Cell below) {
      this.value = value;
      this.below = below;
    }
  }

  private Cell top;

  boolean isEmpty() {
    return top == null;
  }

  void push(Object value) {
    top = new Cell(value, top);
  }

  Object pop() {
    Cell cell = top;
    top = cell.below;
    return cell.value;
  }

  void pushOntoItself(Object value) {
    top = new Cell(value, null);
    top.below = top;
  }

  public static void main(String[] args) {
    Stacks stack = new Stacks();
    while (Probe.flip()) {
      if (Probe.flip()) {
        stack.push("item");
      } else if (!stack.isEmpty()) {
        stack.pop();
      }
    }
    Probe.see(stack); // expect shape+=acyclic shape+=unshared
    stack.pushOntoItself("item");
    Probe.see(stack); // expect shape-=acyclic
  }
}
