export type { Fetch } from '@ptk/core/internal/http';
export { type Client, type ClientOptions, createClient } from './client.js';
export type { IssuerAddress } from './issuer.js';
export { createTokenRequest, type TokenRequest, type TokenRequestOptions } from './request.js';
