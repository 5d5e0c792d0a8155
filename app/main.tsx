import './theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { clearStaging } from './export/destination.ts';
import { findUnfinished } from './export/unfinished.ts';
import { workOffline } from './offline/offline.ts';
import { comeBack } from './opening.ts';
import { Studio } from './shell/Studio.tsx';
import { checkSupport } from './support.ts';

const root = document.getElementById('studio');
if (!root) throw new Error('The page has no element for the studio.');

createRoot(root).render(
  <StrictMode>
    <Studio support={checkSupport()} />
  </StrictMode>,
);
void comeBack();
void clearStaging();
void findUnfinished();
addEventListener('load', workOffline);
