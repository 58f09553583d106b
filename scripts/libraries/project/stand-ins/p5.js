// p5.js looks for mistakes in the page's last script, and throws if there is none.
document.head.append(document.createElement('script'));
