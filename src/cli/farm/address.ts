import { unescape } from 'node:querystring';
import { Refusal } from '../../graph/refusal.ts';

const DEFAULT_PORT = 6379;

/** Where Redis is. It prints without its password, as text, as JSON and in a debugger's dump. */
export class RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly #url: URL;

  /** A refusal does not repeat the text, since any part of a mistyped address may be the password. */
  constructor(text: string) {
    const url = URL.parse(text);
    if (
      !url?.hostname ||
      !/^rediss?:$/.test(url.protocol) ||
      !/^\/?\d{0,5}$/.test(url.pathname + url.search + url.hash)
    ) {
      throw new Refusal(
        '--redis must be an address such as redis://host:6379, with any / ? or # in a password percent-encoded.',
      );
    }
    this.#url = url;
    this.host = url.hostname.replace(/^\[|\]$/g, '');
    this.port = url.port ? Number(url.port) : DEFAULT_PORT;
    this.db = Number(url.pathname.slice(1));
  }

  /** As ioredis takes them. */
  options() {
    const { host, port, db } = this;
    const [username, password] = [this.#url.username, this.#url.password].map((part) => unescape(part) || undefined);
    return { host, port, db, username, password, tls: this.#url.protocol === 'rediss:' ? {} : undefined };
  }

  /** For what a server says, which can repeat a command that it does not know. */
  withoutPassword(message: string): string {
    const { password } = this.options();
    return password ? message.replaceAll(password, '***') : message;
  }

  toString(): string {
    return `${this.#url.hostname}:${this.port}`;
  }
}
