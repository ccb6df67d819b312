package org.rbsp.execution.external;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.rbsp.adversarial.AdversarialInstanceSearch;
import org.rbsp.algorithm.Adversary;
import org.rbsp.algorithm.Algorithm;
import org.rbsp.algorithm.AlgorithmConfig;
import org.rbsp.algorithm.ServiceLookup;
import org.rbsp.algorithm.Solver;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Families;
import org.rbsp.family.Family;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;

/** The algorithms and families available to a command: the built-in ones and those of plug-ins. */
public final class PluginRegistry {
  public static final PluginRegistry BUILT_IN = new PluginRegistry(List.of(), List.of(), List.of());

  /** The system property that passes the jars' URIs to a child JVM. */
  private static final String JARS_PROPERTY = "rbsp.plugins";

  private record Jar(Path path, long lastModifiedMillis, Supplier<String> sha256) {
    Jar(Path path) {
      this(
          path,
          path.toFile().lastModified(),
          Suppliers.memoize(() -> TextFiles.computeSha256(path)));
    }
  }

  private final List<Jar> jars;
  private final List<Algorithm> pluginAlgorithms;
  private final List<Family> pluginFamilies;
  private final Supplier<Family> hardestFamily =
      Suppliers.memoize(() -> new AdversarialInstanceSearch(this::getSolver));

  private PluginRegistry(
      List<Jar> jars, List<Algorithm> pluginAlgorithms, List<Family> pluginFamilies) {
    this.jars = jars;
    this.pluginAlgorithms = pluginAlgorithms;
    this.pluginFamilies = pluginFamilies;
  }

  /**
   * Loads the plug-in jars {@code files}. Their algorithms run in worker JVMs, which can be killed.
   */
  public static PluginRegistry of(List<Path> files) {
    PluginWorkers workers = new PluginWorkers(toJvmOption(files));
    return load(files, algorithm -> PluginProxy.of(algorithm, workers));
  }

  /** Returns the parent's registry in a child JVM, where plug-in algorithms run in-process. */
  public static PluginRegistry loadInherited() {
    return load(
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(System.getProperty(JARS_PROPERTY, ""))
            .map(uri -> Path.of(URI.create(uri)))
            .toList(),
        algorithm -> algorithm);
  }

  /** Returns all solvers and adversaries, sorted by name. */
  public List<Algorithm> getAlgorithms() {
    return OptionNames.mergeByName("algorithm", Solvers.all(), pluginAlgorithms, Algorithm::name);
  }

  /**
   * Returns all families, sorted by name. {@code hardest} can target any solver of this registry.
   */
  public List<Family> getFamilies() {
    List<Family> builtInFamilies =
        Lists.transform(
            Families.all(),
            family -> family instanceof AdversarialInstanceSearch ? hardestFamily.get() : family);
    return OptionNames.mergeByName("family", builtInFamilies, pluginFamilies, Family::name);
  }

  public Algorithm getAlgorithm(String name) {
    return Solvers.named(name, getAlgorithms());
  }

  public Solver getSolver(String name) {
    return Solvers.solver(name, getAlgorithms());
  }

  public Adversary getAdversary(String name) {
    return Solvers.adversary(name, getAlgorithms());
  }

  public Family getFamily(String name) {
    return Families.named(name, getFamilies());
  }

  /** Returns the JVM option that makes this the {@link #loadInherited} registry of a child JVM. */
  public String toJvmOption() {
    return toJvmOption(getJarFiles());
  }

  private static String toJvmOption(List<Path> files) {
    return "-D" + JARS_PROPERTY + "=" + formatUris(files);
  }

  /** Makes this the {@link #loadInherited} registry of this JVM, for benchmarks without a fork. */
  public void setSystemProperty() {
    System.setProperty(JARS_PROPERTY, formatUris(getJarFiles()));
  }

  private static String formatUris(List<Path> files) {
    return toAbsolutePaths(files).map(jar -> jar.toUri().toString()).collect(joining(" "));
  }

  /** Returns the command-line options that load the same plug-ins in another rbsp process. */
  public List<String> toCommandLineOptions() {
    return getJarFiles().stream().map(jar -> "--plugin=" + jar).toList();
  }

  /** Returns the SHA-256 digest of each jar. */
  public List<String> getJarDigests() {
    return jars.stream().map(jar -> jar.sha256().get()).toList();
  }

  public List<Path> getJarFiles() {
    return Lists.transform(jars, Jar::path);
  }

  /** Returns true if {@code name} denotes a plug-in's algorithm, or a configuration of one. */
  public boolean isFromPlugin(String name) {
    return pluginAlgorithms.stream()
        .anyMatch(algorithm ->
            OptionNames.areEquivalent(algorithm.name(), name)
                || OptionNames.areEquivalent(
                    algorithm.name(), AlgorithmConfig.parse(name).algorithm()));
  }

  public boolean isFromPlugin(Family family) {
    return pluginFamilies.contains(family);
  }

  /** Throws if a jar was modified after loading, since each new JVM would load the new version. */
  public void requireUnchanged() {
    for (Jar jar : jars) {
      if (jar.path.toFile().lastModified() != jar.lastModifiedMillis) {
        throw new InputException(
            jar.path + ": the jar has changed while the experiment was running");
      }
    }
  }

  private static Stream<Path> toAbsolutePaths(List<Path> files) {
    return files.stream().map(file -> file.toAbsolutePath().normalize()).distinct();
  }

  private static PluginRegistry load(List<Path> jarFiles, UnaryOperator<Algorithm> wrapper) {
    if (jarFiles.isEmpty()) {
      return BUILT_IN;
    }
    List<Jar> jars = toAbsolutePaths(jarFiles).map(Jar::new).toList();
    ClassLoader loader =
        new URLClassLoader(
            ServiceLookup.PLUGIN_LOADER_NAME,
            toAbsolutePaths(jarFiles).map(PluginRegistry::toJarUrl).toArray(URL[]::new),
            PluginRegistry.class.getClassLoader());
    String location = Joiner.on(", ").join(jarFiles);
    try {
      List<Algorithm> algorithms =
          loadProviders(Algorithm.class, loader).stream().map(wrapper).toList();
      List<Family> families = loadProviders(Family.class, loader);
      if (algorithms.isEmpty() && families.isEmpty()) {
        throw new InputException(
            "no class is listed in META-INF/services/"
                + Algorithm.class.getName()
                + " or "
                + Family.class.getName());
      }
      PluginRegistry registry = new PluginRegistry(jars, algorithms, families);
      // getAlgorithms and getFamilies throw on a duplicate name.
      registry.getAlgorithms();
      registry.getFamilies();
      return registry;
    } catch (InputException e) {
      throw e.at(location);
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new InputException(
          location + ": cannot load the plug-in: " + Throwables.getRootCause(e), e);
    }
  }

  private static URL toJarUrl(Path file) {
    if (!Files.exists(file)) {
      throw new InputException(file + ": no such file");
    }
    try (JarFile _ = new JarFile(file.toFile())) {
      return file.toUri().toURL();
    } catch (IOException e) {
      throw new InputException(file + ": not a jar file", e);
    }
  }

  private static <T> List<T> loadProviders(Class<T> service, ClassLoader loader) {
    return ServiceLoader.load(service, loader).stream()
        .filter(provider -> loader.equals(provider.type().getClassLoader()))
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
