package dev.validpath.soot;

import dev.validpath.check.Report;
import dev.validpath.internal.output.report.FindingLines;
import dev.validpath.internal.output.report.Printable;
import dev.validpath.internal.output.report.TextReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Map;
import soot.SceneTransformer;
import soot.Transformer;
import soot.plugins.SootPhasePlugin;
import soot.plugins.model.PhasePluginDescription;

/**
 * Runs {@link ValidPathTransformer} from Soot's own {@code --plugin}, with the descriptor {@code
 * soot-plugin.xml}. It prints the findings to standard output, after a line for each {@link
 * ValueTag}. It needs Soot 4.6, since 4.7 loads no plugins.
 */
public final class ValidPathPlugin implements SootPhasePlugin {
  /** Creates the plugin, as Soot does. */
  public ValidPathPlugin() {}

  @Override
  public String[] getDeclaredOptions() {
    return PhaseSettings.NAMES.toArray(String[]::new);
  }

  @Override
  public String[] getDefaultOptions() {
    return new String[] {ENABLED_BY_DEFAULT};
  }

  @Override
  public void setDescription(PhasePluginDescription description) {}

  @Override
  public Transformer getTransformer() {
    return new SceneTransformer() {
      @Override
      protected void internalTransform(String phaseName, Map<String, String> options) {
        ValidPathTransformer transformer = new ValidPathTransformer();
        transformer.internalTransform(phaseName, options);
        print(transformer.report());
      }
    };
  }

  private static void print(Report report) {
    PrintWriter out = new PrintWriter(System.out, false, Charset.defaultCharset());
    ValidPathTransformer.methods()
        .forEach(
            method ->
                method
                    .getActiveBody()
                    .getUnits()
                    .forEach(
                        unit ->
                            unit.getTags().stream()
                                .filter(ValueTag.class::isInstance)
                                .forEach(
                                    tag ->
                                        out.println(
                                            Printable.escape(method.getSignature())
                                                + "\t"
                                                + unit.getJavaSourceStartLineNumber()
                                                + "\t"
                                                + Printable.escape(unit.toString())
                                                + "\t"
                                                + tag))));
    try {
      TextReport.write(report, FindingLines.PLAIN, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.flush();
  }
}
