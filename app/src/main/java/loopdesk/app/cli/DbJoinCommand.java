package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.BindingText;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.source.Joining;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Partners;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "join",
    sortOptions = false,
    description = "Saves a MODULAR_PID and its LMNGEN_C as one loop.")
final class DbJoinCommand implements Runnable {
  private static final Pattern PLACE = Pattern.compile("(?i)DB(\\d{1,5})(?:\\+(\\d{1,5}))?");

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.KINDS)
  String source;

  @Parameters(index = "1", paramLabel = "OUT.loop")
  Path file;

  @Option(
      names = "--with",
      paramLabel = "PARTNER",
      description =
          "The other half: its place in the same source, such as DB20 or DB50+112, or its own file. Needed unless a project's code connects the two.")
  @Nullable String with;

  @Option(
      names = "--setpoint",
      paramLabel = "BINDING",
      description = "Where the program keeps the setpoint, such as 'DB10.DBD0[0..400]'.")
  @Nullable String setpoint;

  @Option(
      names = "--pv",
      paramLabel = "BINDING",
      description = "Where it keeps the process variable, if the PID's input PV is not wired.")
  @Nullable String processValue;

  @Mixin SourceOptions options;

  @Override
  public void run() {
    ExportCommand.requireExtension(file, "loop");
    Inventory inventory = inventory();
    Found half = half(inventory);
    Partners partners =
        new Partners(
            inventory.controllers(),
            Endpoint.isUrl(source)
                ? Map.of()
                : Sources.wiring(
                    Path.of(source),
                    options.narrowing().charset(),
                    inventory.controllers(),
                    Progress.NONE));
    Loop one = loopOf(half, partners);
    if (with == null) {
      save(one, loopOf(certainPartner(half, partners), partners));
      return;
    }
    Matcher place = PLACE.matcher(with.replace(" ", ""));
    if (!place.matches()) {
      ExportCommand.refuseSame(Path.of(with), file);
      save(one, Sources.read(Path.of(with), Narrowing.NONE));
      return;
    }
    Narrowing named =
        new Narrowing(
            Integer.valueOf(place.group(1)),
            place.group(2) == null ? null : Integer.valueOf(place.group(2)),
            Joining.partner(half.type()).orElseThrow(),
            half.program().isEmpty() ? null : half.program(),
            null);
    save(one, loopOf(named.select(inventory), partners));
  }

  private Inventory inventory() {
    if (!Endpoint.isUrl(source)) {
      ExportCommand.refuseSame(Path.of(source), file);
      return options.list(source);
    }
    try (S7Link link = options.cpu.connect(source)) {
      return Discovery.all(link, Progress.NONE);
    }
  }

  /** Where the options leave both halves of a loop, either will do. */
  private Found half(Inventory inventory) {
    List<Found> halves =
        options.narrowing().filter(inventory).stream()
            .filter(found -> Joining.whole(found.type()).isPresent())
            .toList();
    boolean oneOfEach = halves.size() == 2 && !halves.get(0).type().equals(halves.get(1).type());
    Found half =
        halves.size() == 1 || (oneOfEach && with == null)
            ? halves.get(0)
            : options.narrowing().select(inventory);
    if (Joining.whole(half.type()).isEmpty()) {
      throw new InputException("A " + half.type() + " is no half of a loop.");
    }
    return half;
  }

  private static Found certainPartner(Found half, Partners partners) {
    String candidates =
        partners.candidates(half).stream()
            .map(found -> found.toLoop().place())
            .collect(Collectors.joining(", "));
    return partners
        .of(half)
        .orElseThrow(
            () ->
                new InputException(
                    "Nothing tells for certain which %s belongs to the %s in %s. Name it with --with%s."
                        .formatted(
                            Joining.partner(half.type()).orElseThrow(),
                            half.type(),
                            half.toLoop().place(),
                            candidates.isEmpty() ? "" : ": there is " + candidates)));
  }

  private Loop loopOf(Found found, Partners partners) {
    if (!Endpoint.isUrl(source) && Sources.isLoopFile(Path.of(source))) {
      return Sources.read(Path.of(source), options.narrowing());
    }
    return partners.withMarks(found.toLoop(), found);
  }

  private void save(Loop one, Loop other) {
    Loop joined =
        bound(
            bound(Joining.of(one, other), Role.SETPOINT, setpoint),
            Role.PROCESS_VALUE,
            processValue);
    LoopFile.write(joined, file);
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Saved %s: %s in %s with %s in %s.%n",
        file, one.type(), one.place(), other.type(), other.place());
    try {
      joined.placement().requireComplete();
    } catch (InputException incomplete) {
      out.println("Note: " + incomplete.getMessage());
    }
  }

  private static Loop bound(Loop loop, Role role, @Nullable String text) {
    if (text == null) {
      return loop;
    }
    Variable variable = loop.type().role(role).orElseThrow();
    Map<Variable, Binding> bindings = new LinkedHashMap<>(loop.inputs().bindings());
    bindings.put(variable, BindingText.parse(variable, text));
    return loop.withBindings(bindings);
  }
}
