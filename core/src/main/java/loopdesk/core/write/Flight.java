package loopdesk.core.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.profile.ControllerProfile;

/** The values of one stage, between being sent and being read back. Each is in the journal. */
final class Flight {
  private static final Texts TEXT = Texts.of("plc");

  private record Sent(Change change, Journal.Entry entry) {}

  private final Custody custody;
  private final List<WriteResult> results;
  private final List<Sent> sent = new ArrayList<>();

  /** Adds the result of each write to {@code results}. */
  Flight(Custody custody, List<WriteResult> results) {
    this.custody = custody;
    this.results = results;
  }

  boolean isEmpty() {
    return sent.isEmpty();
  }

  /**
   * Sends one value, once. Blocks.
   *
   * @throws PlcException if it was refused, and then it has no result yet; or if the link was lost
   */
  void send(Change change) {
    LoopPort port = custody.port;
    Variable variable = change.variable();
    Change there =
        port.placement()
            .binding(variable)
            .map(
                binding ->
                    new Change(
                        variable, binding.toSource(change.from()), binding.toSource(change.to())))
            .orElse(change);
    Sent one =
        new Sent(change, custody.journal.begin(port.plc().name(), port.place(variable), there));
    custody.ledger.sending(variable);
    try {
      port.write(variable, change.to());
    } catch (PlcException e) {
      String reason = String.valueOf(e.getMessage());
      if (e.fault() == Fault.LINK_LOST) {
        custody.noteWritten();
        end(one, WriteResult.Outcome.UNKNOWN, reason);
      } else {
        custody.ledger.refused(variable);
        custody.journal.end(
            one.entry, new WriteResult(change, WriteResult.Outcome.REJECTED, reason));
      }
      throw e;
    }
    custody.noteWritten();
    custody.ledger.delivered(variable, change.to());
    sent.add(one);
  }

  /** Whether a command has yet to show its effect, or a source's value to reach the block. */
  boolean awaitsEffect(Instance now) {
    return sent.stream()
        .anyMatch(one -> isUndone(one.change, now) || !custody.echo.follows(one.change.variable()));
  }

  boolean switchesMode() {
    return sent.stream()
        .anyMatch(one -> custody.port.type().operation().isSwitch(one.change.variable()));
  }

  private static boolean isUndone(Change change, Instance now) {
    return change.to() != 0
        && ControllerProfile.find(now.type())
            .flatMap(profile -> profile.commands().of(change.variable()))
            .filter(command -> !command.done().test(now))
            .isPresent();
  }

  /**
   * Judges all that was sent by a reading.
   *
   * @param called false if the block has had no time to act on a command
   * @param homeward whether these are the values of before, which stay whatever comes of them
   * @return those that did not take effect
   */
  List<WriteResult> land(Instance now, Stage stage, boolean called, boolean homeward) {
    int first = results.size();
    for (Sent one : List.copyOf(sent)) {
      Variable variable = one.change.variable();
      double found = now.get(variable);
      boolean held =
          variable.kind() == Kind.COMMAND
              || Change.same(found, custody.port.placement().stored(variable, one.change.to()))
              || (stage.beforeManual() && keepsOutput(variable, now));
      if (!held) {
        custody.checkSource(variable);
      }
      custody.ledger.settle(variable, found, held);
      if (called && isUndone(one.change, now)) {
        end(one, WriteResult.Outcome.REJECTED, withdraw(variable, now));
      } else if (held
          && !custody.echo.follows(variable)
          && !(stage.beforeManual() && keepsOutput(variable, custody.echo.inBlock()))) {
        strand(one, called, homeward);
      } else if (held) {
        end(one, WriteResult.Outcome.CONFIRMED, "");
      } else {
        end(
            one,
            WriteResult.Outcome.OVERWRITTEN,
            TEXT.get(
                Change.same(found, one.change.from()) ? "overwritten" : "replaced",
                variable,
                Literals.show(variable.type(), found)));
      }
    }
    return results.subList(first, results.size()).stream()
        .filter(each -> !each.confirmed())
        .toList();
  }

  /** A manual value that was to hold the output does so too if the program makes it follow that. */
  private boolean keepsOutput(Variable variable, Instance now) {
    Instance asked = now.copy();
    sent.forEach(one -> asked.set(one.change.variable(), one.change.to()));
    return now.type().operation().isManualValue(variable)
        && custody.ledger.follows(now, Forecast.NOTICEABLE)
        && custody.ledger.follows(asked, Forecast.NOTICEABLE);
  }

  /**
   * The source holds the value, and the block does not. Then the address may be something else's,
   * or the value would act at some later time, so it is taken back.
   */
  private void strand(Sent one, boolean called, boolean homeward) {
    Texts text = Texts.of("binding");
    Variable variable = one.change.variable();
    Address source = custody.port.place(variable);
    if (!called && custody.port.plc().isSimulated()) {
      end(one, WriteResult.Outcome.CONFIRMED, "");
      return;
    }
    String missing = text.get("notArrived", variable, source);
    if (!called || homeward) {
      end(one, WriteResult.Outcome.UNKNOWN, missing);
      return;
    }
    Flight back = new Flight(custody, new ArrayList<>());
    try {
      custody.destination.verify(custody.port);
      custody.look();
      if (!custody.ledger.isTheirs(variable)) {
        back.send(one.change.reversed());
        back.land(custody.look(), new Stage(Map.of(), false), false, true);
      }
    } catch (JobException e) {
      back.lose(e);
    }
    boolean gone =
        !back.results.isEmpty()
            && Change.same(custody.ledger.lastRead().get(variable), one.change.from());
    end(
        one,
        gone ? WriteResult.Outcome.REJECTED : WriteResult.Outcome.UNKNOWN,
        missing + " " + text.get(gone ? "takenBack" : "stillThere", source));
  }

  /** A bit that stayed set would act at some later time, when nobody expects it. */
  private String withdraw(Variable bit, Instance now) {
    Texts text = Texts.of("write");
    if (!now.bool(bit)) {
      return text.get("noEffect", bit);
    }
    Flight back = new Flight(custody, new ArrayList<>());
    try {
      back.send(new Change(bit, 1, 0));
      back.land(custody.look(), new Stage(Map.of(), false), false, true);
      return text.get("notExecuted", bit);
    } catch (JobException e) {
      back.lose(e);
      return text.get("stillSet", bit, String.valueOf(e.getMessage()));
    }
  }

  /** What was sent cannot be read back. */
  void lose(RuntimeException why) {
    List.copyOf(sent)
        .forEach(
            one ->
                end(
                    one,
                    WriteResult.Outcome.UNKNOWN,
                    TEXT.get("notReadBack", String.valueOf(why.getMessage()))));
  }

  private void end(Sent one, WriteResult.Outcome outcome, String detail) {
    WriteResult result = new WriteResult(one.change, outcome, detail);
    sent.remove(one);
    results.add(result);
    custody.journal.end(one.entry, result);
  }
}
