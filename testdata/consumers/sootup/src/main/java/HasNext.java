import dev.validpath.flow.Site;
import dev.validpath.flow.StateAnalysis;
import dev.validpath.flow.States;

public class HasNext implements StateAnalysis<HasNext.State> {
  public enum State { NONE, HAS_MORE, UNKNOWN }

  public State bottom() {
    return State.NONE;
  }

  public State join(State one, State other) {
    return one.compareTo(other) > 0 ? one : other;
  }

  public void at(Site site, States<State> states) {
    if (site.isCallOf("Iterable.iterator()")) {
      states.set(site.result(), State.UNKNOWN);
    } else if (site.isCallOf("Iterator.hasNext()")) {
      states.ifResult(true).set(site.receiver(), State.HAS_MORE);
    } else if (site.isCallOf("Iterator.next()")) {
      states.report(site.receiver(), state -> state != State.HAS_MORE, "next() without hasNext()");
      states.change(site.receiver(), state -> State.UNKNOWN);
    }
  }
}
