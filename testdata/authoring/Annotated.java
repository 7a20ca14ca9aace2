public class Annotated {
  @interface Route {
    String value();
  }

  @interface Raw {}

  @interface Audited {}

  interface Api {
    @Route("/users")
    void find(String id, @Raw String filter);
  }

  @Audited
  public static class Users implements Api {
    public void find(String id, String filter) {
      int limit = 10;
      run(id, limit + 1L);
      run(filter, id.length());
    }

    void run(String text, long limit) {}
  }
}
