public final class Skipped {}
