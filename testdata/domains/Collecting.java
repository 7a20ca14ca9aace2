public class Collecting {
  static int same(int value) {
    return value;
  }

  static int down(int steps) {
    return steps == 0 ? 0 : down(steps - 1) + 1;
  }

  public static void main(String[] args) {
    int low = Probe.flip() ? 3 : 7;
    int high = 10 - low;
    Probe.see(low + high); // expect states={10}
    Probe.see(same(low) - low); // expect states={0} @callstring:1={0}
    Probe.see(same(20)); // expect states={20} @goto={3,7,20}
    Probe.see(down(low) - low); // expect states={0}
    int sum = 0;
    for (int i = 0; i < 20; i++) {
      sum += i;
    }
    Probe.see(sum); // expect states={190}
    for (int i = 0; i < 1000; i++) {
      sum++;
    }
    // Past the cap, each variable keeps its own values.
    Probe.see(sum); // expect states=unknown
    Probe.see(low + high); // expect states={6,10,14}
  }
}
