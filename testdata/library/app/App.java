package app;

import lib.Store;

public class App {
  public static int returned(Store store, int id) {
    return store.find(id).length(); // found
  }

  public static void rejected(Store store) {
    store.save(null); // found
  }

  public static int askedFirst(Store store, int id) {
    String name = store.find(id);
    return Store.isBlank(name) ? 0 : name.length();
  }

  public static int demanded(Store store, int id) {
    String name = store.find(id);
    Store.demand(name);
    return name.length();
  }

  public static void calledBack() {
    Store.visitMissing(name -> System.out.println(name.length())); // found
  }
}
