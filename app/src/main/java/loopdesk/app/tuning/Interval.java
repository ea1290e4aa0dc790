package loopdesk.app.tuning;

/** From one of a recording's seconds to another. An infinite end is the recording's own. */
record Interval(double from, double to) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Interval between(double one, double other) {
    return new Interval(Math.min(one, other), Math.max(one, other));
  }

  double length() {
    return to - from;
  }

  double at(double share) {
    return from + share * length();
  }

  double share(double time) {
    return (time - from) / length();
  }

  double nearest(double time) {
    return Math.max(from, Math.min(to, time));
  }

  Interval cutTo(Interval whole) {
    return new Interval(whole.nearest(from), whole.nearest(to));
  }
}
