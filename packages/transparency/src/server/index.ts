export {
  createDirectory,
  type Directory,
  type DirectoryOptions,
  openDirectory,
  type PublishOptions,
} from './directory.js';
export type { DirectoryKms } from './keys.js';
export type { Settings, SettingsOptions } from './settings.js';
