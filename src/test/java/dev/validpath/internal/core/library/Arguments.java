package dev.validpath.internal.core.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileFilter;
import java.io.FilenameFilter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.URI;
import java.net.URL;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitor;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.ParsePosition;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalQuery;
import java.time.temporal.TemporalUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.filter.FilterOperator;
import org.junit.jupiter.api.function.Executable;

/** The values to try for a parameter: ordinary ones, and the empty ones that take short cuts. */
@SuppressWarnings("JdkObsolete") // Some of the methods take an Enumeration.
final class Arguments {
  private static final String OPENS_FILE =
      "io.(File(InputStream|OutputStream|Reader|Writer)|RandomAccessFile|Print\\w+).<init>";

  /** Values for the parameters of one type, in the methods whose signatures hold the pattern. */
  private record Special(Pattern methods, int position, Class<?> type, List<Sample> samples) {}

  private final Receivers receivers;
  private final Map<Class<?>, List<Sample>> byType = new HashMap<>();
  private final List<Special> specials = new ArrayList<>();

  Arguments(Receivers receivers, SampleFiles files) {
    this.receivers = receivers;
    addValues(files);
    addFunctions();
    addFileArguments(files);
    addReflectionArguments();
    addOtherArguments();
  }

  /** The values for each parameter in turn. The receiver is null if the method has none. */
  List<List<Sample>> of(ModelledMethod method, Sample receiver) {
    List<List<Sample>> all = new ArrayList<>();
    for (Class<?> type : method.member().getParameterTypes()) {
      boolean wantsPeer =
          method.name().equals("compareTo") || (receiver != null && type == Path.class);
      all.add(wantsPeer ? List.of(receiver) : of(method.toString(), all.size(), type));
    }
    return all;
  }

  private List<Sample> of(String signature, int position, Class<?> type) {
    for (Special special : specials) {
      if (special.position == position
          && special.type == type
          && special.methods.matcher(signature).find()) {
        return special.samples;
      }
    }
    List<Sample> samples = byType.computeIfAbsent(type, this::derive);
    if (samples.isEmpty()) {
      throw new IllegalStateException("no sample of " + type + " for " + signature);
    }
    return samples;
  }

  private List<Sample> derive(Class<?> type) {
    if (!type.isArray()) {
      return receivers.of(type).stream().limit(2).toList();
    }
    Class<?> element = type.getComponentType();
    return samples(() -> Array.newInstance(element, 1), () -> Array.newInstance(element, 0));
  }

  private void addValues(SampleFiles files) {
    put(boolean.class, true, false);
    put(int.class, 0, 1, -1, 10);
    put(long.class, 1L);
    put(short.class, (short) 1);
    put(byte.class, (byte) 1);
    put(char.class, '1');
    put(float.class, 1f);
    put(double.class, 1d);
    put(Object.class, "1", new Receivers.Nameless());
    put(Class.class, String.class, TimeUnit.class, Object[].class);
    put(Enum.class, TimeUnit.DAYS);
    put(TimeUnit.class, TimeUnit.NANOSECONDS);
    put(Throwable.class, new IOException("1"), new IllegalStateException("1"));
    put(InvocationTargetException.class, new InvocationTargetException(new IOException("1")));
    put(MathContext.class, MathContext.DECIMAL32, MathContext.UNLIMITED);
    put(RoundingMode.class, RoundingMode.UP);
    put(Locale.Category.class, Locale.Category.FORMAT);
    put(ZoneId.class, ZoneId.of("UTC"));
    put(Runtime.Version.class, Runtime.version());
    put(java.net.Proxy.class, java.net.Proxy.NO_PROXY);
    put(FilterOperator.class, Assertions.not("1"));
    put(FileDescriptor.class, new FileDescriptor());
    put(
        ResourceBundle.Control.class,
        ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_CLASS));
    make(Object[].class, () -> new Object[] {"1"}, () -> new Object[0]);
    make(CharSequence[].class, () -> new String[] {"1"}, () -> new String[0]);
    make(URL[].class, () -> new URL[0]);
    make(TimeZone.class, () -> TimeZone.getTimeZone("UTC"));
    make(Random.class, () -> new Random(1));
    make(RandomGenerator.class, () -> new Random(1));
    make(ParsePosition.class, () -> new ParsePosition(0), () -> new ParsePosition(1));
    make(ZipEntry.class, () -> new ZipEntry("1"));
    make(Enumeration.class, () -> Collections.enumeration(List.of("1")));
    make(Readable.class, () -> CharBuffer.wrap("1"));
    make(CharsetDecoder.class, UTF_8::newDecoder);
    make(CharsetEncoder.class, UTF_8::newEncoder);
    make(ReadableByteChannel.class, () -> Channels.newChannel(InputStream.nullInputStream()));
    make(Path.class, files::file, files::missing, files::folder);
    make(File.class, () -> files.jar().toFile(), () -> files.folder().toFile());
    make(URI.class, () -> files.missing().toUri());
  }

  private void addFunctions() {
    put(Runnable.class, (Runnable) () -> {});
    put(Callable.class, (Callable<String>) () -> "1");
    put(Supplier.class, (Supplier<String>) () -> "1");
    put(Consumer.class, (Consumer<Object>) item -> {});
    put(BiConsumer.class, (BiConsumer<Object, Object>) (key, value) -> {});
    put(Function.class, (Function<Object, String>) item -> "1");
    put(BiFunction.class, (BiFunction<Object, Object, String>) (key, value) -> "1");
    put(Predicate.class, (Predicate<Object>) item -> true);
    put(BiPredicate.class, (BiPredicate<Object, Object>) (path, attributes) -> true);
    put(IntFunction.class, (IntFunction<String>) index -> "1");
    put(IntUnaryOperator.class, IntUnaryOperator.identity());
    put(IntToLongFunction.class, (IntToLongFunction) index -> 1L);
    put(IntToDoubleFunction.class, (IntToDoubleFunction) index -> 1d);
    put(Comparator.class, Comparator.<String>naturalOrder());
    put(Collector.class, Collectors.toList());
    put(InvocationHandler.class, (InvocationHandler) (proxy, method, arguments) -> null);
    put(DirectoryStream.Filter.class, (DirectoryStream.Filter<Path>) path -> true);
    put(FileFilter.class, (FileFilter) file -> true);
    put(FilenameFilter.class, (FilenameFilter) (folder, name) -> true);
    put(FileVisitor.class, new SimpleFileVisitor<Path>() {});
    put(
        Executable.class,
        (Executable)
            () -> {
              throw new IOException("1");
            });
  }

  private void addFileArguments(SampleFiles files) {
    // Any other text would name a file in the working directory.
    special(OPENS_FILE + "|ZipFile.<init>", 0, String.class, () -> files.jar().toString());
    special("RandomAccessFile.<init>", 1, String.class, () -> "r");
    special("createTemp", 0, String.class, () -> "sample");
    special("readSymbolicLink", 0, Path.class, files::link);
    special("readAttributes", 1, Class.class, () -> BasicFileAttributes.class);
    special("readAttributes", 1, String.class, () -> "size");
    special("getFileAttributeView", 1, Class.class, () -> BasicFileAttributeView.class);
    special("Files", 1, Set.class, Set::of);
    special(
        "ObjectInputStream.<init>",
        0,
        InputStream.class,
        () -> new ByteArrayInputStream(new byte[] {(byte) 0xac, (byte) 0xed, 0, 5}));
    special("loadFromXML", 0, InputStream.class, Arguments::propertiesAsXml);
    for (int position = 1; position <= 3; position++) {
      special("<init>|coder\\.(en|de)code", position, String.class, () -> "UTF-8");
    }
    special("getBytes|Charset.forName", 0, String.class, () -> "UTF-8");
    special("InetSocketAddress", 0, String.class, () -> "127.0.0.1");
  }

  private void addReflectionArguments() {
    special("Class.forName|loadClass", 0, String.class, () -> "java.lang.String");
    special("Class.get(Declared)?Field", 0, String.class, () -> "MAX_VALUE");
    special("Class.get(Declared)?Method", 0, String.class, () -> "toString");
    special("Annotation", 0, Class.class, () -> Receivers.Mark.class);
    special("asSubclass", 0, Class.class, () -> Object.class, () -> int.class);
    special("assertThrows", 0, Class.class, () -> IOException.class);
    special("Enum.valueOf", 1, String.class, () -> "DAYS");
    special("getBundle", 0, String.class, Receivers.Bundle.class::getName);
    special(
        "getInvocationHandler",
        0,
        Object.class,
        () -> Proxy.newProxyInstance(null, new Class<?>[0], (proxy, method, arguments) -> null));
    special("arraycopy", 2, Object.class, () -> new Object[1]);
    special(
        "arraycopy|reflect.Array.[gs]et",
        0,
        Object.class,
        () -> new Object[1],
        () -> new boolean[1],
        () -> new byte[1],
        () -> new char[1],
        () -> new double[1]);
  }

  private void addOtherArguments() {
    special("UUID.fromString", 0, String.class, () -> new UUID(1, 1).toString());
    for (int position = 2; position < 10; position++) {
      String distinct = "key" + position;
      special("(Set|Map).of\\(", position, Object.class, () -> distinct);
    }
    special("(Duration|Period).parse", 0, CharSequence.class, () -> "P1D");
    special(
        "time.*parse",
        0,
        CharSequence.class,
        Stream.of(
                Instant.EPOCH,
                LocalDate.EPOCH,
                LocalTime.NOON,
                LocalDate.EPOCH.atStartOfDay(),
                Year.of(2000),
                YearMonth.of(2000, 1))
            .<Callable<?>>map(time -> time::toString)
            .toArray(Callable<?>[]::new));
    special("ZoneId.of", 0, String.class, () -> "UTC");
    special("ofPattern", 0, String.class, () -> "d");
    ZonedDateTime time = Instant.EPOCH.atZone(ZoneOffset.UTC);
    put(Temporal.class, time);
    put(TemporalAccessor.class, time);
    put(TemporalAmount.class, Duration.ZERO, Period.ZERO);
    put(TemporalUnit.class, ChronoUnit.DAYS, ChronoUnit.SECONDS);
    put(TemporalQuery.class, (TemporalQuery<String>) Object::toString);
    put(ZoneOffset.class, ZoneOffset.UTC);
    put(Clock.class, Clock.systemUTC());
    put(
        DateTimeFormatter.class,
        DateTimeFormatter.ofPattern("'1'"),
        DateTimeFormatter.ISO_DATE_TIME,
        DateTimeFormatter.ISO_DATE);
    special("Matcher.group", 0, String.class, () -> "name");
    special("Optional.flatMap", 0, Function.class, () -> (Function<?, ?>) Optional::of);
    special("Optional.or\\(", 0, Supplier.class, () -> (Supplier<?>) Optional::empty);
    special("EnumSet.copyOf", 0, Collection.class, () -> List.of(TimeUnit.DAYS));
    special("EnumMap.<init>", 0, Map.class, () -> Map.of(TimeUnit.DAYS, "1"));
  }

  private static InputStream propertiesAsXml() throws IOException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    new Properties().storeToXML(xml, null);
    return new ByteArrayInputStream(xml.toByteArray());
  }

  private void put(Class<?> type, Object... constants) {
    byType.put(type, Stream.of(constants).map(Sample::of).toList());
  }

  private void make(Class<?> type, Callable<?>... makers) {
    byType.put(type, samples(makers));
  }

  private void special(String methods, int position, Class<?> type, Callable<?>... makers) {
    specials.add(new Special(Pattern.compile(methods), position, type, samples(makers)));
  }

  private static List<Sample> samples(Callable<?>... makers) {
    return Stream.of(makers).map(Sample::new).toList();
  }
}
