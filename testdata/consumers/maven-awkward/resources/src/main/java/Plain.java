public final class Plain {}
