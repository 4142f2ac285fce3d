import type { WatchPlugin, WatchPluginClass } from 'jest-watcher';

type Options = ConstructorParameters<WatchPluginClass>[0];

/**
 * One of our plugins, with a key that a later plugin may take. Jest refuses two plugins with one key, but
 * it checks only before it calls `apply`; from then on the later plugin wins.
 */
function OverridablePlugin(options: Options): WatchPlugin {
  const exports = require(options.config.plugin as string);
  const Plugin: WatchPluginClass = exports.default ?? exports;
  const plugin = new Plugin({ ...options, config: {} });
  const { apply, getUsageInfo } = plugin;
  plugin.getUsageInfo = () => null;
  plugin.apply = (hooks) => {
    plugin.getUsageInfo = getUsageInfo;
    apply?.call(plugin, hooks);
  };
  return plugin;
}

export = OverridablePlugin;
