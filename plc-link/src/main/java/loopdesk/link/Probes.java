package loopdesk.link;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.plc.Stations;
import loopdesk.link.CheckReport.Result;
import loopdesk.link.CheckReport.Step;
import loopdesk.link.CheckReport.Topic;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link ConnectionCheck} once it is connected. All of them only read. */
final class Probes {
  private static final Texts TEXT = Texts.of("link");
  private static final Priority RANK = Priority.BACKGROUND;
  private static final int READS = 20;

  /** So many DBs are looked at to find a short one, which is soon uploaded. */
  private static final int CANDIDATES = 8;

  private static final int SHORT_BYTES = 2000;

  private record Outcome(Result result, String message) {}

  private final S7Link link;
  private final List<Step> steps;
  private final Progress progress;
  private @Nullable Integer db;
  private @Nullable Span readable;
  private @Nullable Integer pdu;
  private @Nullable Pace pace;
  private boolean askedForPassword;
  private boolean lost;

  Probes(S7Link link, List<Step> steps, Progress progress) {
    this.link = link;
    this.steps = steps;
    this.progress = progress;
  }

  @Nullable Integer pdu() {
    return pdu;
  }

  @Nullable Pace pace() {
    return pace;
  }

  void run(@Nullable Integer wanted, int cap) {
    db = wanted;
    probe(Topic.IDENTITY, Result.UNKNOWN, this::identity);
    probe(Topic.PDU, Result.UNKNOWN, this::size);
    probe(Topic.MODE, Result.UNKNOWN, this::mode);
    probe(Topic.BLOCKS, Result.LIMITED, this::blocks);
    probe(Topic.READING, Result.FAILED, this::reading);
    probe(Topic.UPLOADS, Result.LIMITED, this::uploads);
    probe(Topic.PROTECTION, Result.UNKNOWN, this::protection);
    Span span = readable;
    if (span != null) {
      probe(Topic.ROUND_TRIP, Result.FAILED, () -> roundTrip(span, cap));
    }
    if (pace != null) {
      String cycles =
          pace.cycles().stream()
              .map(each -> TEXT.get("check.cycle.each", each.loops(), each.cycleMs()))
              .collect(Collectors.joining(", "));
      steps.add(new Step(Topic.CYCLE, Result.OK, TEXT.get("check.cycle", cycles)));
    }
  }

  private void probe(Topic topic, Result ifRefused, Supplier<Outcome> work) {
    if (lost || steps.stream().anyMatch(step -> step.topic() == topic)) {
      return;
    }
    progress.report((double) steps.size() / Topic.values().length, topic.label());
    Outcome outcome;
    try {
      outcome = work.get();
    } catch (PlcException e) {
      lost = Connector.isDown(e);
      askedForPassword |= e.fault() == Fault.PROTECTED;
      outcome =
          lost
              ? new Outcome(Result.FAILED, TEXT.get("check.lost"))
              : new Outcome(ifRefused, String.valueOf(e.getMessage()));
    }
    steps.add(new Step(topic, outcome.result, outcome.message));
  }

  private Outcome identity() {
    CpuIdentity cpu = link.identity();
    String said =
        Stream.of(Family.of(cpu).label(), cpu.moduleType(), cpu.firmware(), Stations.describe(cpu))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return Stations.isKnown(cpu)
        ? new Outcome(Result.OK, said)
        : new Outcome(
            Result.LIMITED, (said.isEmpty() ? "" : said + ". ") + TEXT.get("check.nameless"));
  }

  private Outcome size() {
    int bytes = link.use(RANK, Wire::pdu);
    pdu = bytes;
    return new Outcome(Result.OK, TEXT.get("check.pdu", bytes));
  }

  private Outcome mode() {
    CpuMode mode = link.use(RANK, StatusLists::mode);
    return mode == CpuMode.UNKNOWN
        ? new Outcome(Result.UNKNOWN, TEXT.get("check.untold"))
        : new Outcome(
            mode == CpuMode.RUN ? Result.OK : Result.LIMITED, TEXT.get("check.mode." + mode));
  }

  private Outcome blocks() {
    List<Integer> numbers = Discovery.numbers(link);
    if (db == null && !numbers.isEmpty()) {
      db =
          numbers.stream()
              .limit(CANDIDATES)
              .filter(this::isShort)
              .findFirst()
              .orElse(numbers.get(0));
    }
    return new Outcome(
        numbers.isEmpty() ? Result.LIMITED : Result.OK, TEXT.get("check.blocks", numbers.size()));
  }

  private boolean isShort(int number) {
    return link.dbs().info(RANK, number).filter(info -> info.length() <= SHORT_BYTES).isPresent()
        && isGood(Span.inDb(number, 0, 1));
  }

  private Outcome reading() {
    Span first = db == null ? new Span(Area.MEMORY, 0, 0, 1) : Span.inDb(db, 0, 1);
    link.read(RANK, List.of(first)).get(0).orThrow();
    readable =
        Stream.of(
                new Span(first.area(), first.db(), 0, Pace.LOOP_BYTES),
                new Span(Area.MEMORY, 0, 0, Pace.LOOP_BYTES))
            .filter(this::isGood)
            .findFirst()
            .orElse(first);
    return new Outcome(
        Result.OK,
        db == null ? TEXT.get("check.memoryOnly") : TEXT.get("check.reading", "DB" + db));
  }

  private boolean isGood(Span span) {
    Reading reading = link.read(RANK, List.of(span)).get(0);
    if (reading instanceof Reading.Bad bad && bad.fault() == Fault.LINK_LOST) {
      bad.orThrow();
    }
    return reading instanceof Reading.Good;
  }

  private Outcome uploads() {
    if (Family.of(link.identity()).isTia()) {
      return new Outcome(Result.LIMITED, TEXT.get("notOffered"));
    }
    if (db == null || readable == null) {
      return new Outcome(Result.UNKNOWN, TEXT.get("check.noDb"));
    }
    return new Outcome(Result.OK, TEXT.get("check.uploads", link.dbs().upload(RANK, db).number()));
  }

  private Outcome protection() {
    if (link.isLoggedIn()) {
      return new Outcome(Result.OK, TEXT.get("check.loggedIn"));
    }
    OptionalInt level = link.use(RANK, StatusLists::protection);
    if (level.orElse(1) > 1) {
      return new Outcome(Result.LIMITED, TEXT.get("check.level." + level.getAsInt()));
    }
    if (askedForPassword) {
      return new Outcome(Result.LIMITED, TEXT.get("check.needsPassword"));
    }
    return level.isPresent()
        ? new Outcome(Result.OK, TEXT.get("check.level.1"))
        : new Outcome(Result.UNKNOWN, TEXT.get("check.untold"));
  }

  private Outcome roundTrip(Span span, int cap) {
    List<Long> nanos = new ArrayList<>();
    int size = link.use(RANK, Wire::pdu);
    ReadPlan plan = new ReadPlan(List.of(span), size, true);
    for (int i = 0; i < READS; i++) {
      progress.report(-1, Topic.ROUND_TRIP.label());
      nanos.add(
          link.use(
              RANK,
              wire -> {
                plan.read(wire::read).get(0).orThrow();
                return wire.roundTripNanos();
              }));
    }
    Pace measured = Pace.of(nanos, size, cap);
    pace = measured;
    return new Outcome(
        Result.OK,
        TEXT.get(
            "check.roundTrip",
            Numbers.showFixed(measured.medianMs(), 1),
            Numbers.showFixed(measured.worstMs(), 1),
            READS,
            span.length()));
  }
}
