import dev.validpath.flow.FlowAnalysis;
import dev.validpath.flow.Marks;
import dev.validpath.flow.Site;

public class WeakCipher implements FlowAnalysis {
  public boolean marksLiteral(Object literal) {
    return literal instanceof String name && name.matches("(?i)(DES|DESede|RC2|RC4|Blowfish)(/.*)?");
  }

  public void at(Site site, Marks marks) {
    if (site.isCallOf("Cipher.getInstance")) {
      Object name = site.argument(0).constant().orElse("the cipher");
      marks.report(site.argument(0), name + " is weak");
    }
  }
}
