import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Without constant names, every member of the classes in hand is exposed. */
public class UnnamedMembers {
  static int ran;

  static class Bean {
    int width = 1;

    public void touch() {
      Probe.see(7); // expect linear-constants=7
      ran = 1;
    }
  }

  static void fill(Object bean) throws Exception {
    for (Field field : bean.getClass().getDeclaredFields()) field.setInt(bean, 2);
    for (Method method : bean.getClass().getDeclaredMethods()) method.invoke(bean);
  }

  public static void main(String[] args) throws Exception {
    Bean bean = new Bean();
    int local = 3;
    fill(bean);
    Probe.see(bean.width); // expect linear-constants=unknown
    Probe.see(ran); // expect linear-constants=unknown
    Probe.see(local); // expect linear-constants=3
  }
}
