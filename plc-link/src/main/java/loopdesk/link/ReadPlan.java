package loopdesk.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/**
 * Packs spans into few requests. Neighbours are merged, and a span that fits a PDU is never split,
 * so one loop's values come in one answer. That does not make them of one moment: an S7-300 copies
 * only 64 bytes at a time without letting its program run. Immutable.
 */
final class ReadPlan {
  private static final int REQUEST_HEADER = 12;
  private static final int REQUEST_ITEM = 12;
  private static final int ANSWER_HEADER = 14;
  private static final int ANSWER_ITEM = 4;

  /** Reading this many unwanted bytes is cheaper than spending one of the few items. */
  private static final int BRIDGE = 12;

  /** The parts of a long span share this many bytes, which shows a value torn between them. */
  private static final int OVERLAP = 2;

  private static final int TRIES = 3;

  /** Sends one request. */
  interface Sender {
    List<Reading> read(List<Span> items) throws IOException;
  }

  private final List<Span> spans;
  private final int pdu;
  private final List<Span> pieces = new ArrayList<>();
  private final List<List<Integer>> requests = new ArrayList<>();

  /** For each span, its first and last piece; -1 if it cannot be addressed. */
  private final int[] first;

  private final int[] last;

  ReadPlan(List<Span> spans, int pdu, boolean merge) {
    this.spans = List.copyOf(spans);
    this.pdu = pdu;
    first = new int[spans.size()];
    last = new int[spans.size()];
    Arrays.fill(first, -1);
    Comparator<Span> order =
        Comparator.comparing(Span::area).thenComparingInt(Span::db).thenComparingInt(Span::offset);
    IntStream.range(0, spans.size())
        .filter(i -> Items.isAddressable(spans.get(i)))
        .boxed()
        .sorted(Comparator.comparing(spans::get, order))
        .forEachOrdered(i -> place(i, merge));
    pack();
  }

  boolean isFor(List<Span> other, int otherPdu) {
    return pdu == otherPdu && spans.equals(other);
  }

  int requests() {
    return requests.size();
  }

  private void place(int index, boolean merge) {
    Span span = spans.get(index);
    int longest = (pdu - ANSWER_HEADER - ANSWER_ITEM) & ~1;
    Span open = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (merge
        && open != null
        // Between two peripheral addresses there may be no module.
        && span.area() != Area.PERIPHERAL
        && open.area() == span.area()
        && open.db() == span.db()
        && span.offset() >= open.offset()
        && span.offset() <= open.end() + BRIDGE
        && span.end() - open.offset() <= longest) {
      first[index] = pieces.size() - 1;
      pieces.set(first[index], part(span, open.offset(), Math.max(open.end(), span.end())));
    } else {
      first[index] = pieces.size();
      int from = span.offset();
      while (span.end() - from > longest) {
        int cut = (from + longest) & ~1;
        pieces.add(part(span, from, cut));
        from = cut - OVERLAP;
      }
      pieces.add(part(span, from, span.end()));
    }
    last[index] = pieces.size() - 1;
  }

  private static Span part(Span of, int from, int to) {
    return new Span(of.area(), of.db(), from, to - from);
  }

  /** First fit, largest first. */
  private void pack() {
    int mostItems = Math.min(Items.MOST, (pdu - REQUEST_HEADER) / REQUEST_ITEM);
    int[] used = new int[pieces.size()];
    List<Integer> largestFirst =
        IntStream.range(0, pieces.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> -pieces.get(i).length()))
            .toList();
    for (int piece : largestFirst) {
      int cost = ANSWER_ITEM + (pieces.get(piece).length() + 1) / 2 * 2;
      int at = 0;
      while (at < requests.size()
          && (requests.get(at).size() == mostItems || used[at] + cost > pdu - ANSWER_HEADER)) {
        at++;
      }
      if (at == requests.size()) {
        requests.add(new ArrayList<>());
      }
      requests.get(at).add(piece);
      used[at] += cost;
    }
  }

  /**
   * A reading for each span. Those that failed in company, or were torn, are asked for again alone.
   */
  List<Reading> read(Sender sender) throws IOException {
    return read(sender, TRIES);
  }

  private List<Reading> read(Sender sender, int tries) throws IOException {
    Reading[] got = new Reading[pieces.size()];
    for (List<Integer> request : requests) {
      List<Span> items = new ArrayList<>(request.size());
      request.forEach(piece -> items.add(pieces.get(piece)));
      List<Reading> answers = sender.read(items);
      for (int i = 0; i < request.size(); i++) {
        got[request.get(i)] = answers.get(i);
      }
    }
    List<Reading> readings = new ArrayList<>(spans.size());
    List<Integer> again = new ArrayList<>();
    for (int i = 0; i < spans.size(); i++) {
      readings.add(first[i] < 0 ? Reading.Bad.outOfRange(spans.get(i)) : assemble(i, got));
      if (readings.get(i) instanceof Reading.Bad bad
          && first[i] >= 0
          && bad.fault() != Fault.NO_SUCH_DB
          && !pieces.get(first[i]).equals(spans.get(i))) {
        again.add(i);
      }
    }
    if (!again.isEmpty() && tries > 1) {
      List<Reading> alone =
          new ReadPlan(again.stream().map(spans::get).toList(), pdu, false).read(sender, tries - 1);
      IntStream.range(0, again.size()).forEach(i -> readings.set(again.get(i), alone.get(i)));
    }
    return readings;
  }

  private Reading assemble(int index, Reading[] got) {
    Span span = spans.get(index);
    byte[] bytes = new byte[span.length()];
    for (int i = first[index]; i <= last[index]; i++) {
      if (got[i] instanceof Reading.Bad bad) {
        return bad.fault() == Fault.OUT_OF_RANGE ? Reading.Bad.outOfRange(span) : bad;
      }
      Span piece = pieces.get(i);
      byte[] source = got[i].orThrow();
      int from = Math.max(span.offset(), piece.offset());
      int at = from - span.offset();
      if (i > first[index] && !Arrays.equals(bytes, at, at + OVERLAP, source, 0, OVERLAP)) {
        return new Reading.Bad(Fault.REFUSED, Texts.of("link").get("torn"));
      }
      System.arraycopy(
          source, from - piece.offset(), bytes, at, Math.min(span.end(), piece.end()) - from);
    }
    return new Reading.Good(bytes);
  }
}
