import java.util.concurrent.Callable;

/** A handler that only throws again does not make up for a null that the method has seen. */
public class OnlyWrapped {
  public static Object run(Callable<Object> task, StringBuilder log) {
    if (task == null) {
      log.append("no task");
    }
    try {
      Object result = task.call(); // expect finding=null-dereference
      log.append(result);
      return result;
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }
}
