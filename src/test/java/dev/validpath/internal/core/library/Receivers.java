package dev.validpath.internal.core.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayReader;
import java.io.CharArrayWriter;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.security.AlgorithmParameters;
import java.security.PrivilegedActionException;
import java.sql.Timestamp;
import java.text.ChoiceFormat;
import java.text.DecimalFormat;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Locale;
import java.util.Optional;
import java.util.PropertyResourceBundle;
import java.util.Scanner;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** The objects that methods are called on: the JDK's common implementations of each type. */
@SuppressWarnings({
  "JdkObsolete",
  "JavaUtilDate",
  "UnnecessaryStringBuilder",
  "AddressSelection"
}) // Programs still use the old classes.
final class Receivers {
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @interface Mark {}

  @Mark
  record MarkedRecord(@Mark int value) {}

  @Mark
  static sealed class Marked permits Heir {}

  static final class Heir extends Marked {}

  /** Its text is null, which the JDK passes on in places. */
  static final class Nameless {
    @Override
    @SuppressWarnings("ToStringReturnsNull")
    public String toString() {
      return null;
    }
  }

  /** Public, so that it can be loaded by name. */
  public static final class Bundle extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
      return new Object[][] {{"1", "1"}};
    }
  }

  private record Known(Class<?> type, Sample sample) {}

  private final List<Known> known = new ArrayList<>();

  Receivers(SampleFiles files) {
    CollectionSamples.all().forEach(sample -> add(sample.maker()));
    addValues();
    addReflection();
    addText();
    addTasks();
    addInput(files);
    addOutput(files);
    addLocations(files);
  }

  List<Sample> of(Class<?> type) {
    return known.stream().filter(it -> type.isAssignableFrom(it.type)).map(Known::sample).toList();
  }

  /** Reads as text, and as a string for {@code readUTF}. */
  static byte[] bytes() {
    return new byte[] {0, 1, '1'};
  }

  private void add(Callable<?>... makers) {
    for (Callable<?> maker : makers) {
      Sample sample = new Sample(maker);
      Object value = sample.make();
      known.add(new Known(value.getClass(), sample));
      Call.release(value);
    }
  }

  private void addConstants(Object... constants) {
    for (Object constant : constants) {
      add(() -> constant);
    }
  }

  private void addValues() {
    addConstants("1", "", 1, 1L, 1f, 1d, (short) 1, (byte) 1, '1', true, TimeUnit.DAYS);
    addConstants(BigInteger.ONE, BigInteger.ZERO, BigDecimal.ONE, BigDecimal.ZERO, new UUID(1, 1));
    addConstants(Duration.ZERO, Instant.EPOCH, LocalDate.EPOCH, Locale.US, Locale.ROOT, UTF_8);
    ZonedDateTime time = Instant.EPOCH.atZone(ZoneOffset.UTC);
    addConstants(
        time,
        time.toLocalDateTime(),
        time.toLocalTime(),
        time.toOffsetDateTime(),
        Year.of(2000),
        YearMonth.of(2000, 1));
    addConstants(ChronoUnit.DAYS, DateTimeFormatter.ISO_DATE);
    addConstants(Optional.of("1"), Optional.empty(), Runtime.getRuntime(), new Object());
    addConstants(Base64.getEncoder(), Base64.getDecoder(), Base64.getMimeDecoder());
    add(
        () -> new Date(0),
        () -> new Timestamp(0),
        Calendar::getInstance,
        () -> BitSet.valueOf(bytes()),
        BitSet::new,
        () -> EnumSet.allOf(TimeUnit.class),
        () -> EnumSet.noneOf(TimeUnit.class),
        () -> ServiceLoader.load(Runnable.class),
        () -> ByteBuffer.allocate(9),
        () -> ByteBuffer.allocate(0),
        () -> ByteBuffer.allocateDirect(9),
        () -> new AtomicReference<>(new Nameless()),
        () -> AlgorithmParameters.getInstance("AES"),
        () -> new IOException("1"),
        () -> new UncheckedIOException(new IOException("1")),
        () -> new InvocationTargetException(null),
        () -> new ExecutionException("1", null),
        () -> new PrivilegedActionException(null));
  }

  private void addReflection() {
    addConstants(String.class, Object.class, int.class, int[].class, TimeUnit.class);
    addConstants(Marked.class, Heir.class, MarkedRecord.class, new Object() {}.getClass());
    addConstants(Integer.class, String.class.getModule(), Receivers.class.getModule());
    addConstants(ClassLoader.getSystemClassLoader(), ClassLoader.getPlatformClassLoader());
    add(
        () -> new URLClassLoader(new URL[0]),
        () -> {
          class Local {}
          return Local.class;
        },
        () -> Object.class.getConstructor(),
        () -> MarkedRecord.class.getDeclaredMethod("value"),
        () -> MarkedRecord.class.getDeclaredField("value"),
        () -> MarkedRecord.class.getRecordComponents()[0],
        () -> MarkedRecord.class.getDeclaredConstructor(int.class).getParameters()[0],
        () -> String.class.getPackage(),
        () -> ArrayList.class.getGenericSuperclass(),
        () -> ArrayList.class.getTypeParameters()[0],
        () -> ArrayList.class.getAnnotatedSuperclass());
  }

  private void addText() {
    add(
        () -> new StringBuilder("1"),
        StringBuilder::new,
        () -> new StringBuffer("1"),
        StringBuffer::new,
        () -> CharBuffer.wrap("1"),
        () -> new StringJoiner(","),
        () -> new StringTokenizer("1"),
        () -> new Scanner("1"),
        () -> new SimpleDateFormat("d", Locale.US),
        () -> new DecimalFormat("0"),
        () -> new ChoiceFormat("1#1"),
        () -> NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT),
        Bundle::new,
        () -> new PropertyResourceBundle(new StringReader("1=1")),
        () -> Pattern.compile("1"),
        Receivers::matched,
        () -> matched().toMatchResult(),
        () -> matched().usePattern(Pattern.compile("(?<name>2)")));
  }

  private static Matcher matched() {
    Matcher matcher = Pattern.compile("(?<name>1)").matcher("1");
    if (!matcher.find()) {
      throw new IllegalStateException("the sample does not match");
    }
    return matcher;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The futures are the samples.
  private void addTasks() {
    add(
        Executors::newSingleThreadExecutor,
        Executors::newCachedThreadPool,
        () -> Executors.newScheduledThreadPool(1),
        () -> new ForkJoinPool(1),
        () -> new Thread(() -> {}),
        () -> new CompletableFuture<String>(),
        () -> CompletableFuture.completedFuture("1"),
        () -> {
          ForkJoinTask<?> task = ForkJoinTask.adapt(() -> {});
          task.cancel(false);
          return task;
        },
        () -> Stream.of("1"),
        Stream::empty,
        () -> Stream.of("1", "2").skip(1),
        () -> Collections.emptyList().stream(),
        () -> Collections.emptyList().parallelStream());
  }

  private void addInput(SampleFiles files) {
    for (byte[] data : List.of(bytes(), new byte[0])) {
      String text = new String(data, UTF_8);
      add(
          () -> new ByteArrayInputStream(data),
          () -> new BufferedInputStream(new ByteArrayInputStream(data)),
          () -> new DataInputStream(new ByteArrayInputStream(data)),
          () -> new PushbackInputStream(new ByteArrayInputStream(data)),
          () -> new SequenceInputStream(new ByteArrayInputStream(data), emptyInput()),
          () -> new ObjectInputStream(written(ObjectOutputStream::new, data)),
          () -> new GZIPInputStream(written(GZIPOutputStream::new, data)),
          () -> new FileInputStream(Files.write(files.missing(), data).toFile()),
          () -> Files.newInputStream(Files.write(files.missing(), data)),
          () -> new RandomAccessFile(Files.write(files.missing(), data).toFile(), "rw"),
          () -> new StringReader(text),
          () -> new CharArrayReader(text.toCharArray()),
          () -> new InputStreamReader(new ByteArrayInputStream(data), UTF_8),
          () -> new BufferedReader(new InputStreamReader(new ByteArrayInputStream(data), UTF_8)),
          () -> new LineNumberReader(new StringReader(text)),
          () -> new PushbackReader(new StringReader(text)));
    }
    add(
        InputStream::nullInputStream,
        Reader::nullReader,
        () -> new ZipInputStream(Files.newInputStream(files.jar())),
        () -> new FileReader(files.file().toFile(), UTF_8));
  }

  private static InputStream emptyInput() {
    return new ByteArrayInputStream(new byte[0]);
  }

  private interface Encoding {
    OutputStream around(OutputStream out) throws IOException;
  }

  private static InputStream written(Encoding encoding, byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = encoding.around(bytes)) {
      out.write(data);
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private void addOutput(SampleFiles files) {
    add(
        ByteArrayOutputStream::new,
        OutputStream::nullOutputStream,
        () -> new BufferedOutputStream(new ByteArrayOutputStream()),
        () -> new DataOutputStream(new ByteArrayOutputStream()),
        () -> new ObjectOutputStream(new ByteArrayOutputStream()),
        () -> new GZIPOutputStream(new ByteArrayOutputStream()),
        () -> new PrintStream(new ByteArrayOutputStream(), false, UTF_8),
        () -> new FileOutputStream(files.missing().toFile()),
        () -> Files.newOutputStream(files.missing()),
        StringWriter::new,
        CharArrayWriter::new,
        Writer::nullWriter,
        () -> new BufferedWriter(new StringWriter()),
        () -> new OutputStreamWriter(new ByteArrayOutputStream(), UTF_8),
        () -> new PrintWriter(new StringWriter()),
        () -> new PrintWriter(new ByteArrayOutputStream(), false, UTF_8),
        () -> new FileWriter(files.missing().toFile(), UTF_8));
  }

  private void addLocations(SampleFiles files) {
    add(
        files::file,
        () -> FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"),
        () -> files.file().toFile(),
        () -> files.folder().toFile(),
        () -> files.file().toUri(),
        () -> URI.create("1"),
        () -> URI.create("urn:1"),
        () -> files.file().toUri().toURL(),
        // Neither is ever connected.
        () -> files.file().toUri().toURL().openConnection(),
        () -> URI.create("http://127.0.0.1/").toURL().openConnection(),
        () -> new InetSocketAddress("127.0.0.1", 1),
        () -> InetSocketAddress.createUnresolved("127.0.0.1", 1),
        () -> new ZipFile(files.jar().toFile()),
        () -> new JarFile(files.jar().toFile()));
  }
}
