import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.HelpFormatter;
import org.apache.commons.cli.Options;

/** With Commons CLI, the program that Values asks about and Fold rewrites. */
public class Greeter {
  static int twice(int count) {
    return 2 * count;
  }

  public static void main(String[] args) throws Exception {
    Options options = new Options().addOption("n", "name", true, "Whom to greet, in words enough to fill more than one line");
    CommandLine line = new DefaultParser().parse(options, args);
    System.out.println(("Hello, " + line.getOptionValue("name") + ". ").repeat(twice(1)));
    new HelpFormatter().printHelp(twice(20), "greeter", "Greets.", options, null, true);
  }
}
