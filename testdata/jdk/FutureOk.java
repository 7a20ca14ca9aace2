import java.util.*;
import java.util.concurrent.*;

public class FutureOk {
  public static void main(String[] args) throws Exception {
    CompletableFuture<String> f = new CompletableFuture<>();
    f.complete("first");
    f.complete(null);
    System.out.println(f.join().length());
    CompletableFuture<String> bad = CompletableFuture.failedFuture(new Exception("m"));
    System.out.println(bad.handle((v, e) -> e.getMessage()).join());
    System.out.println(f.exceptionally(e -> null).join().length());
  }
}
