package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;

/**
 * Traces a program once, and then answers for each of its controllers. Not thread-safe.
 *
 * <p>{@link Decoder} reads the code. {@link Walk} runs each OB on all its paths at once, and {@link
 * Memory} keeps every write with its condition. {@link Origins} goes back from an input through
 * those writes, and {@link Classifier} names what it finds. {@link Budget} bounds it all.
 */
@Internal
public final class Tracer {
  private static final Texts TEXT = Texts.of("wiring");
  private static final long WORK_ON_A_PROGRAM = 20_000_000;
  private static final int INPUTS_WORTH_A_PROGRAM = 100;
  private static final int MOST_CALLS = 64;

  private final Trace trace;
  private final long work;

  /** Does the tracing, which takes some seconds at most. */
  public Tracer(Program program, Progress progress) {
    this(program, progress, WORK_ON_A_PROGRAM);
  }

  Tracer(Program program, Progress progress, long work) {
    trace = new Trace(program, new Budget(work, progress));
    this.work = work;
    trace.run();
  }

  /** For one of the controllers that the program was said to hold. */
  public LoopWiring of(BlockType type, Location location) {
    if (!trace.isFinished()) {
      return LoopWiring.unknown(type, location, TEXT.get("note.tooLarge"));
    }
    if (trace.runs.isEmpty() && trace.gaps.isEmpty()) {
      return LoopWiring.unknown(type, location, TEXT.get("note.noOb"));
    }
    List<Trace.ControllerCall> calls = trace.calls(location);
    List<Trace.ControllerCall> running =
        calls.stream().filter(call -> !call.site().ob().runsAtStartUp()).toList();
    Optional<BlockId> hider = trace.hider(location);
    boolean allKnown = hider.isEmpty() && trace.gaps.isEmpty();
    List<Feed> inputs = new ArrayList<>();
    for (Variable variable : LoopWiring.inputsOf(type)) {
      if (hider.isPresent()) {
        inputs.add(Feed.of(variable, Feed.Type.UNKNOWN, TEXT.get("unknown.inside", hider.get())));
      } else if (running.isEmpty() && !allKnown) {
        inputs.add(Feed.of(variable, Feed.Type.UNKNOWN, TEXT.get("unknown.caller")));
      } else {
        inputs.add(feed(variable, location, running));
      }
    }
    return new LoopWiring(
        type,
        location,
        describe(calls),
        allKnown,
        List.copyOf(inputs),
        List.copyOf(trace.strayWriters),
        notes(hider),
        LoopWiring.unpublishedInputsOf(type).stream()
            .filter(any -> hider.isEmpty())
            .map(input -> feed(input, location, running))
            .filter(feed -> feed.type() == Feed.Type.COPY)
            .flatMap(feed -> feed.source().flatMap(Feed.Source::address).stream())
            .toList());
  }

  private Feed feed(Variable variable, Location location, List<Trace.ControllerCall> calls) {
    // However many controllers are asked about, their inputs may not cost much more than the
    // program.
    long share = work / INPUTS_WORTH_A_PROGRAM;
    trace.budget.renew(trace.budget.spent() < 2 * work ? share : share / INPUTS_WORTH_A_PROGRAM);
    try {
      return new Classifier(trace, variable, Cell.of(location.address(variable))).classify(calls);
    } catch (Budget.Spent e) {
      return Feed.of(variable, Feed.Type.UNKNOWN, TEXT.get("unknown.tooLong"));
    }
  }

  private List<LoopWiring.Call> describe(List<Trace.ControllerCall> calls) {
    return calls.stream().map(this::describe).distinct().limit(MOST_CALLS).toList();
  }

  private LoopWiring.Call describe(Trace.ControllerCall call) {
    BlockId ob = call.site().ob();
    Integer interval = ob.runsAtIntervals() ? trace.program.intervals().get(ob.number()) : null;
    return new LoopWiring.Call(
        ob,
        interval == null ? OptionalInt.empty() : OptionalInt.of(interval),
        call.site().toString(),
        call.condition() != Conditions.ALWAYS);
  }

  private List<String> notes(Optional<BlockId> hider) {
    List<String> notes = new ArrayList<>();
    hider.ifPresent(block -> notes.add(TEXT.get("note.inside", block)));
    trace.gaps.forEach((why, blocks) -> notes.add(TEXT.get("gap." + why, Words.list(blocks))));
    if (!trace.strayWriters.isEmpty()) {
      notes.add(TEXT.get("note.stray", Words.list(trace.strayWriters)));
    }
    return List.copyOf(notes);
  }
}
