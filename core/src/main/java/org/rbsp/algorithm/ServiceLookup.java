package org.rbsp.algorithm;

import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import org.rbsp.number.Internal;

/** Loads algorithms and instance families with {@link ServiceLoader}. */
@Internal
public final class ServiceLookup {
  /** The name of the class loader for plug-in jars. */
  public static final String PLUGIN_LOADER_NAME = "rbsp-plug-ins";

  private ServiceLookup() {}

  /** Returns the implementations of {@code service}, sorted by name. The names must be unique. */
  public static <T> List<T> load(Class<T> service, Function<T, String> nameFunction) {
    return load(service, nameFunction, service.getClassLoader());
  }

  /**
   * Returns the implementations visible to the plug-in class loader if a plug-in is on the call
   * stack, and otherwise {@code defaults}.
   */
  public static <T> List<T> loadForCaller(
      Class<T> service, Function<T, String> nameFunction, List<T> defaults) {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames ->
            frames
                .map(frame -> frame.getDeclaringClass().getClassLoader())
                .filter(loader -> loader != null && PLUGIN_LOADER_NAME.equals(loader.getName()))
                .findFirst())
        .map(loader -> load(service, nameFunction, loader))
        .orElse(defaults);
  }

  private static <T> List<T> load(
      Class<T> service, Function<T, String> nameFunction, ClassLoader loader) {
    Map<String, T> providersByName = new TreeMap<>();
    for (T provider : ServiceLoader.load(service, loader)) {
      T duplicate = providersByName.put(nameFunction.apply(provider), provider);
      checkState(
          duplicate == null,
          "%s and %s are both named '%s'",
          duplicate,
          provider,
          nameFunction.apply(provider));
    }
    return List.copyOf(providersByName.values());
  }
}
