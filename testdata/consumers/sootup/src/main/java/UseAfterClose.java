import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;

public class UseAfterClose implements StateAnalysis<UseAfterClose.State> {
  public enum State { NONE, OPEN, CLOSED, EITHER }

  public State bottom() {
    return State.NONE;
  }

  public State join(State one, State other) {
    return one == State.NONE || one == other ? other : other == State.NONE ? one : State.EITHER;
  }

  public void at(Site site, States<State> states) {
    if (site.isCallOf("Reader.<init>", "FileReader.<init>", "StringReader.<init>")) {
      states.set(site.result(), State.OPEN);
    } else if (site.isCallOf("AutoCloseable.close")) {
      states.set(site.receiver(), State.CLOSED);
    } else if (site.isCallOf("Reader.read")) {
      states.report(site.receiver(), state -> state != State.OPEN, "the reader may be closed");
    }
  }
}
