package loopdesk.app.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Addresses;
import loopdesk.core.source.Narrowing;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.Tap;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;

/** Turns the signals that {@code record} was given into taps, with one connection to each CPU. */
final class RecordTaps implements AutoCloseable {
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?i)(?:(\\d{1,3})/)?(?:DB(\\d{1,5})(?:\\+(\\d{1,5}))?\\.(?!DB[XBWD] ?\\d))?(.+)");

  private record Cpu(S7Link link, List<Tap.Input> inputs, Map<Narrowing, Tap.Watched> loops) {}

  private final SourceOptions options;
  private final List<Cpu> cpus = new ArrayList<>();

  RecordTaps(SourceOptions options) {
    this.options = options;
  }

  List<Tap> connect(List<String> urls, LoopOnCpu online, List<String> signals) {
    if (urls.size() > 1) {
      urls.forEach(options.cpu::endpoint);
    }
    for (String url : urls) {
      Cpu cpu = new Cpu(online.connect(url, options), new ArrayList<>(), new LinkedHashMap<>());
      cpus.add(cpu);
      if (online.isFromFile()) {
        Loop loop = online.find(url, options, cpu.link);
        cpu.loops.put(options.narrowing(), Tap.Watched.of("", loop.placement(), loop.unit()));
      }
    }
    signals.stream().map(String::strip).filter(signal -> !signal.isEmpty()).forEach(this::add);
    for (int i = 0; signals.isEmpty() && i < cpus.size(); i++) {
      String prefix = cpus.size() == 1 ? "" : (i + 1) + "/";
      RecorderSettings.usualVariables(loop(cpus.get(i), options.narrowing(), "").type())
          .forEach(variable -> add(prefix + variable.name()));
    }
    if (cpus.stream().allMatch(cpu -> cpu.inputs.isEmpty())) {
      throw new InputException("--signals names no signal.");
    }
    return cpus.stream()
        .filter(cpu -> !cpu.inputs.isEmpty())
        .map(cpu -> new Tap(cpu.link, cpu.inputs, List.copyOf(cpu.loops.values())))
        .toList();
  }

  private void add(String signal) {
    Matcher parts = SIGNAL.matcher(signal);
    int number = parts.matches() && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : 1;
    if (!parts.matches() || number < 1 || number > cpus.size()) {
      throw new InputException(
          Numbers.quote(signal) + " names none of the " + cpus.size() + " CPUs that were given.");
    }
    Cpu cpu = cpus.get(number - 1);
    String name = parts.group(4);
    if (parts.group(2) == null && Addresses.looksLikeOne(name)) {
      cpu.inputs.add(Tap.Input.of(signal, Addresses.parse(name)));
      return;
    }
    Narrowing wanted =
        parts.group(2) == null
            ? options.narrowing()
            : new Narrowing(
                Integer.valueOf(parts.group(2)),
                parts.group(3) == null ? null : Integer.valueOf(parts.group(3)),
                options.type,
                null,
                null);
    String prefix = signal.substring(0, parts.start(4));
    Tap.Watched loop = loop(cpu, wanted, prefix.replaceFirst("\\.$", ""));
    Variable variable = loop.type().variable(name);
    cpu.inputs.add(loop.input(prefix + variable.name(), variable));
  }

  private static Tap.Watched loop(Cpu cpu, Narrowing wanted, String name) {
    return cpu.loops.computeIfAbsent(
        wanted,
        key -> {
          Loop loop = Discovery.one(cpu.link, wanted);
          return new Tap.Watched(name, loop.type(), loop.location(), "");
        });
  }

  @Override
  public void close() {
    cpus.forEach(cpu -> cpu.link.close());
  }
}
