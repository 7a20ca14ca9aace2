import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;

public class ResourceLeak implements StateAnalysis<ResourceLeak.State> {
  public enum State { NONE, OPEN, CLOSED, EITHER }

  public State bottom() {
    return State.NONE;
  }

  public State join(State one, State other) {
    return one == State.NONE || one == other ? other : other == State.NONE ? one : State.EITHER;
  }

  public void at(Site site, States<State> states) {
    if (site.isCallOf("FileReader.<init>", "FileWriter.<init>", "FileInputStream.<init>",
        "FileOutputStream.<init>", "RandomAccessFile.<init>", "ZipFile.<init>", "JarFile.<init>",
        "Files.newInputStream", "Files.newOutputStream", "Files.newBufferedReader",
        "Files.newBufferedWriter", "URL.openStream", "Class.getResourceAsStream",
        "ClassLoader.getResourceAsStream")) {
      states.set(site.result(), State.OPEN);
      states.reportAtEnd(site.result(), state -> state != State.CLOSED, "it may never be closed");
    } else if (site.isCallOf("AutoCloseable.close")) {
      states.set(site.receiver(), State.CLOSED);
    } else if (site.name().equals("getChannel")) {
      states.tie(site.result(), site.receiver());
    }
  }
}
