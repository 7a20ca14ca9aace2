import java.util.Locale;

/** What is worked out, and what only looks as if it could be. */
public class Folded {
  enum Coin {
    PENNY(1),
    DIME(10) {
      @Override
      public String toString() {
        return "dime";
      }
    };

    final int cents;

    Coin(int cents) {
      this.cents = cents;
    }
  }

  static class Scale {
    final int limit;
    int load;

    Scale(int limit) {
      this.limit = limit;
      load = 1;
    }
  }

  static final Scale EITHER = Probe.flip() ? new Scale(1) : new Scale(2);
  static final Scale USED = new Scale(7);
  static int[] replaced = new int[2];

  static int position(Coin coin) {
    return coin.ordinal();
  }

  static void extend(StringBuilder text) {
    text.append("!");
  }

  public static void main(String[] args) {
    Probe.see(Coin.DIME.cents); // expect linear-constants=10
    Probe.see(Coin.DIME.name()); // expect constants="DIME"
    Probe.see(position(Coin.DIME)); // expect linear-constants=1
    Probe.see(position(Probe.flip() ? Coin.DIME : Coin.PENNY)); // expect linear-constants=unknown intervals=[0,1]
    Probe.see(Coin.valueOf(args[0]).ordinal()); // expect constants=unknown
    Probe.see(EITHER.limit); // expect constants=unknown
    USED.load = args.length;
    Probe.see(USED.load); // expect constants=unknown
    replaced = new int[args.length];
    Probe.see(replaced.length); // expect constants=unknown
    @SuppressWarnings("removal")
    Integer boxed = new Integer(5);
    Probe.see(boxed.intValue()); // expect constants=unknown|5

    StringBuilder line = new StringBuilder("a");
    StringBuilder same = line.append('b');
    line.append(1L).append(true);
    Probe.see(same.toString()); // expect constants="ab1true"
    Probe.see(line.length()); // expect constants=7
    if (Probe.flip()) {
      same.append("c");
    }
    Probe.see(line.toString()); // expect constants=unknown

    StringBuilder handedOn = new StringBuilder("a");
    extend(handedOn);
    Probe.see(handedOn.toString()); // expect constants=unknown

    StringBuffer previous = new StringBuffer();
    for (int turn = 0; turn < 2; turn++) {
      StringBuffer next = new StringBuffer();
      previous.append("x");
      Probe.see(next.toString()); // expect constants=unknown|""
      previous = next;
    }

    Probe.see(" ab ".trim().toUpperCase()); // expect constants="AB"
    Probe.see("title".toUpperCase()); // expect constants=unknown
    Probe.see("title".toUpperCase(Locale.ROOT)); // expect constants="TITLE"
    Probe.see("title".toUpperCase(Locale.getDefault())); // expect constants=unknown
    Probe.see(Integer.parseInt("42") + "abc".charAt(1)); // expect constants=140
    Probe.see(Boolean.getBoolean("true")); // expect constants=unknown
    Probe.see(Integer.parseInt("forty")); // expect constants=unknown|unreachable
  }
}
