package dev.validpath.internal.core.library;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** The JDK's common collections and maps with their views, each both with an element and empty. */
@SuppressWarnings("JdkObsolete") // Programs still use the old classes.
final class CollectionSamples {
  private static final List<Function<List<String>, Collection<String>>> COLLECTIONS =
      List.of(
          ArrayList::new,
          LinkedList::new,
          Vector::new,
          HashSet::new,
          LinkedHashSet::new,
          TreeSet::new,
          ArrayDeque::new,
          PriorityQueue::new,
          CopyOnWriteArrayList::new,
          CopyOnWriteArraySet::new,
          ConcurrentLinkedQueue::new,
          ConcurrentLinkedDeque::new,
          ConcurrentSkipListSet::new,
          LinkedBlockingQueue::new,
          LinkedBlockingDeque::new,
          LinkedTransferQueue::new,
          PriorityBlockingQueue::new,
          items -> new ArrayBlockingQueue<>(9, false, items),
          items -> filled(new Stack<>(), items),
          items -> filled(ConcurrentHashMap.newKeySet(), items),
          items -> filled(Collections.newSetFromMap(new HashMap<>()), items),
          List::copyOf,
          Set::copyOf,
          items -> Arrays.asList(items.toArray(new String[0])),
          items -> Collections.nCopies(items.size(), "1"),
          items -> items.isEmpty() ? Collections.emptyList() : Collections.singletonList("1"),
          items -> items.isEmpty() ? Collections.emptySet() : Collections.singleton("1"),
          items -> new ArrayList<>(items).subList(0, items.size()),
          items -> new LinkedList<>(items).subList(0, items.size()),
          items -> new CopyOnWriteArrayList<>(items).subList(0, items.size()),
          items -> new TreeSet<>(items).descendingSet(),
          items -> Collections.unmodifiableList(new ArrayList<>(items)),
          items -> Collections.synchronizedList(new ArrayList<>(items)),
          items -> Collections.checkedList(new ArrayList<>(items), String.class),
          items -> Collections.asLifoQueue(new ArrayDeque<>(items)));

  private static final List<Function<Map<String, String>, Map<?, ?>>> MAPS =
      List.of(
          HashMap::new,
          LinkedHashMap::new,
          TreeMap::new,
          Hashtable::new,
          IdentityHashMap::new,
          WeakHashMap::new,
          ConcurrentHashMap::new,
          ConcurrentSkipListMap::new,
          CollectionSamples::properties,
          Map::copyOf,
          items -> items.isEmpty() ? Collections.emptyMap() : Collections.singletonMap("1", "1"),
          items -> new TreeMap<>(items).headMap("z"),
          items -> new ConcurrentSkipListMap<>(items).headMap("z"),
          items -> Collections.unmodifiableMap(new HashMap<>(items)),
          items -> Collections.synchronizedMap(new HashMap<>(items)),
          items -> Collections.checkedMap(new HashMap<>(items), String.class, String.class));

  private CollectionSamples() {}

  static List<Sample> all() {
    List<Sample> all = new ArrayList<>();
    for (Function<List<String>, Collection<String>> kind : COLLECTIONS) {
      all.add(new Sample(() -> kind.apply(List.of("1"))));
      all.add(new Sample(() -> kind.apply(List.of())));
    }
    all.add(new Sample(() -> new SynchronousQueue<String>()));
    all.add(new Sample(() -> new DelayQueue<Delayed>()));
    addWithViews(all, () -> new EnumMap<>(Map.of(TimeUnit.DAYS, "1")));
    addWithViews(all, () -> new EnumMap<TimeUnit, String>(TimeUnit.class));
    for (Function<Map<String, String>, Map<?, ?>> kind : MAPS) {
      addWithViews(all, () -> kind.apply(Map.of("1", "1")));
      addWithViews(all, () -> kind.apply(Map.of()));
    }
    return all;
  }

  private static void addWithViews(List<Sample> all, Supplier<Map<?, ?>> map) {
    all.add(new Sample(map::get));
    all.add(new Sample(() -> map.get().keySet()));
    all.add(new Sample(() -> map.get().values()));
    all.add(new Sample(() -> map.get().entrySet()));
  }

  private static Collection<String> filled(Collection<String> empty, List<String> items) {
    empty.addAll(items);
    return empty;
  }

  private static Properties properties(Map<String, String> items) {
    Properties properties = new Properties();
    items.forEach(properties::setProperty);
    return properties;
  }
}
