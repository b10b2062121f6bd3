package qaprlt2.cli;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/**
 * An action for one signal, until it is closed. The JDK exports {@code sun.misc.Signal} for want of
 * a replacement, but javac's warning about it cannot be suppressed: hence the reflection.
 */
final class SignalHook implements AutoCloseable {
  private final Object signal;
  private final Method install;
  private final Object previous;

  /** Throws if the system has no signal of this name, or the JVM keeps it to itself. */
  SignalHook(String name, Runnable action) throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
    Object handler =
        Proxy.newProxyInstance(
            SignalHook.class.getClassLoader(),
            new Class<?>[] {handlerType},
            (proxy, method, arguments) -> {
              if (method.getDeclaringClass() == Object.class) {
                return method.invoke(action, arguments);
              }
              action.run();
              return null;
            });
    signal = signalType.getConstructor(String.class).newInstance(name);
    install = signalType.getMethod("handle", signalType, handlerType);
    previous = install.invoke(null, signal, handler);
  }

  @Override
  public void close() {
    try {
      install.invoke(null, signal, previous);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a signal that was handled cannot be restored", e);
    }
  }
}
