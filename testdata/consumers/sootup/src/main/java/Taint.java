import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Site;

public class Taint implements FlowAnalysis {
  public void at(Site site, Marks marks) {
    if (site.isCallOf("App.secret")) {
      marks.mark(site.result());
    } else if (site.isCallOf("App.mask")) {
      marks.clear(site.result());
    } else if (site.isCallOf("App.send")) {
      marks.report(site.argument(0), "a secret is sent");
    }
  }
}
