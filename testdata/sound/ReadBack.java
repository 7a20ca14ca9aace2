import java.io.*;

/** Deserialization runs hooks, and no constructor. */
public class ReadBack {
  static int reads;

  static class Note implements Serializable {
    transient String cache = "set";

    private Object readResolve() {
      reads++;
      return this;
    }
  }

  public static void main(String[] args) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(new Note());
    reads = 0;
    Note copy = (Note) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    Probe.see(reads); // expect linear-constants=unknown
    Probe.see(copy.cache); // expect nullness=maybe-null
  }
}
