import dev.validpath.soot.ValidPathTransformer;
import soot.PackManager;

public class Main {
  public static void main(String[] args) {
    String jar = args[0];
    java.io.PrintStream out = System.out;
    soot.G.v().out = System.err;
    System.setOut(System.err);

    ValidPathTransformer validPath = new ValidPathTransformer();
    PackManager.v().getPack("wjtp").add(validPath.asPhase("wjtp.validpath"));
    soot.Main.main(new String[] {
      "-w", "-pp", "-keep-line-number", "-allow-phantom-refs", "-no-bodies-for-excluded",
      "-p", "jb", "use-original-names:true", "-p", "jb.tr", "ignore-nullpointer-dereferences:true",
      "-f", "none", "-process-dir", jar
    });
    validPath.report().findings().forEach(each -> out.println(each.location() + " " + each.rule()));
  }
}
